// A small FIX 4.4 router for EDGX that takes the steps of `fixgate rehearse` over HTTP.
// It reads each step's `order`, and chooses its own tags.
//
//   node router.js "$(fixgate dictionary FIX.4.4)" [9880] &
//   fixgate rehearse --venue cboe-edgx --driver 'curl -sS --data-binary @- 127.0.0.1:9880'
const http = require('node:http')
const { json } = require('node:stream/consumers')
const { Client } = require('./client')

const [dictionary, port = 9880] = process.argv.slice(2)
const client = new Client(dictionary, 'FIX.4.4')
// EDGX's TimeInForce for a Day order, by its first and last sessions.
const DAY = {
  'overnight regular': '0',
  'overnight post-closing': '5',
  'pre-opening regular': 'E',
  'pre-opening post-closing': 'X',
  'regular regular': 'R',
  'regular post-closing': 'P'
}
const TYPES = { new: 'D', replace: 'G', cancel: 'F' }
// What it knows of each order, by the step's name for it and by each of its ClOrdIDs.
const orders = new Map()
let sent = 0
let connected = false

client.on('report', report => {
  const order = orders.get(report.ClOrdID)
  if (!order || report.StandardHeader.MsgType !== '8') return
  Object.assign(order, { cum_qty: report.CumQty, leaves_qty: report.LeavesQty })
  if (report.LastQty) {
    // From 20:00 in New York it is the next day's.
    const later = new Date(report.TransactTime.getTime() + 4 * 3600e3)
    order.trade_date = later.toLocaleDateString('sv', { timeZone: 'America/New_York' })
  }
})

function send ({ action, order }) {
  const hours = `${order.sessions[0]} ${order.sessions.at(-1)}`
  const TimeInForce = { day: DAY[hours], ioc: '3', fok: '4' }[order.time_in_force]
  const isPlain = ['limit', 'market'].includes(order.order_type) && !order.instructions.length &&
    !Object.keys(order.tags).length && !(order.min_qty || order.max_floor || order.discretion || order.start_time)
  if (!TimeInForce || !isPlain) return { skip: 'This router has only plain Day, IOC and FOK orders' }
  const ClOrdID = `J${++sent}`
  orders.set(order.id, orders.get(order.id) ?? {}).set(ClOrdID, orders.get(order.id))
  const terms = { HandlInst: '1', OrdType: order.price ? '2' : '1', Price: order.price && Number(order.price), TimeInForce }
  client.send(TYPES[action], {
    ClOrdID,
    OrigClOrdID: order.cl_ord_id,
    Side: order.side === 'buy' ? '1' : '2',
    Symbol: order.symbol,
    OrderQty: order.quantity,
    ...(action === 'cancel' ? {} : terms)
  })
  return {}
}

async function take (step) {
  if (step.action in TYPES) return send(step)
  if (step.action === 'report') {
    await client.catchUp()
    return orders.get(step.order.id)
  }
  if (step.action === 'logout') await client.logOut()
  if (['logon', 'recover'].includes(step.action) && !connected) {
    if (step.reset_sequence) client.resetSequence()
    await client.logOn(step.host, step.port)
    connected = true
    client.closed.then(() => { connected = false })
  }
  return {}
}

const server = http.createServer(async (request, response) => {
  try {
    response.end(JSON.stringify(await take(await json(request))))
  } catch (error) {
    response.writeHead(500).end(error.message)
  }
}).listen(Number(port), '127.0.0.1', () => console.log(`Taking steps on port ${server.address().port}`))
