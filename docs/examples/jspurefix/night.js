// An EDGX night, with the venue's side played through the HTTP API alone.
//
//   npm install
//   fixgate serve --venue cboe-edgx --at 2026-12-21T10:00 &
//   node night.js "$(fixgate dictionary FIX.4.2)" [http://127.0.0.1:9879]
const assert = require('node:assert/strict')
const { on } = require('node:events')
const { Client } = require('./client')

const [dictionary, admin = 'http://127.0.0.1:9879'] = process.argv.slice(2)

async function api (route, body) {
  const post = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) }
  const response = await fetch(`${admin}/api/${route}`, body && post)
  const answer = await response.json()
  assert.ok(response.ok, answer.error)
  return answer
}

async function night () {
  const client = new Client(dictionary)
  const reports = on(client, 'report')
  const host = new URL(admin).hostname
  const { port } = await api('state')

  async function expect (what, wanted) {
    const [report] = (await reports.next()).value
    const fields = { ...report.StandardHeader, ...report }
    assert.deepEqual(Object.fromEntries(Object.keys(wanted).map(name => [name, fields[name]])), wanted)
    console.log(`${(await api('clock')).now.slice(0, 16)}  ${what}`)
    return report
  }

  await api('reset', { at: '2026-12-20T20:56' })
  await api('clock', { speed: 0 })
  await client.logOn(host, port)
  client.send('D', {
    ClOrdID: 'N1', HandlInst: '1', Symbol: 'AAPL', Side: '1', OrderQty: 100, OrdType: '2', Price: 190, TimeInForce: '0'
  })
  const { OrderID } = await expect('queued', { ClOrdID: 'N1', OrdStatus: '0', LeavesQty: 100 })
  assert.equal((await api(`orders/${OrderID}`)).state, 'held')

  await api('clock', { advance_to: '2026-12-20T21:00' })
  const trade = await api(`orders/${OrderID}/fill`, { quantity: 40, price: '189.95' })
  const fill = await expect('filled in part', { OrdStatus: '1', LastShares: 40, LastPx: 189.95, LeavesQty: 60 })

  const clock = await api('clock', { advance_to: '2026-12-21T00:00:01' })
  assert.equal(clock.trade_date, '2026-12-21')
  await api(`trades/${trade.trade_id}/bust`, {})
  await expect('busted after midnight', { ExecTransType: '1', ExecRefID: fill.ExecID, CumQty: 0, LeavesQty: 60 })

  await api('disconnect', { client: 'ROUTER' })
  await client.closed
  await api(`orders/${OrderID}/fill`, { quantity: 25 })
  await client.logOn(host, port)
  await expect('missed fill recovered', { PossDupFlag: true, LastShares: 25, CumQty: 25, LeavesQty: 35 })

  await api('clock', { advance_to: '2026-12-21T16:00' })
  await expect('expired at the close', { OrdStatus: 'C', CumQty: 25, LeavesQty: 0 })
  await client.logOut()
  assert.deepEqual((await api('problems')).problems, [])
}

night().then(() => process.exit(0), error => {
  console.error(error)
  process.exit(1)
})
