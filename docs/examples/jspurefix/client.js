// A jspurefix session that keeps its sequence numbers from one connection to the next.
require('reflect-metadata')
const { EventEmitter, once } = require('node:events')
const path = require('node:path')
const fix = require('jspurefix')

class Session extends fix.AsciiSession {
  constructor (config, client) {
    super(config)
    this.client = client
    this.checkMsgIntegrity = true // so that it rejects what the dictionary does not allow
  }

  onApplicationMsg (type, view) { this.client.emit('report', view.toObject()) }
  onReady () { this.client.emit('logon') }
  onLogon () { return true }
  onStopped () {}
  onDecoded (type, text) { if (type === '0') this.client.emit('heartbeat') }
  onEncoded () {}
}

class Client extends EventEmitter {
  // `dictionary` is the file that `fixgate dictionary` gives for that FIX version.
  constructor (dictionary, version = 'FIX.4.2') {
    super()
    this.dictionary = path.resolve(dictionary)
    this.version = version
    this.resetSequence()
  }

  resetSequence () {
    this.store = new fix.MemorySessionStore(new fix.SessionId(this.version, 'ROUTER', 'EDGX'))
  }

  async logOn (host, port) {
    const launcher = new fix.SessionLauncher({
      application: {
        type: 'initiator', name: 'router', protocol: 'ascii', dictionary: this.dictionary, tcp: { host, port }
      },
      BeginString: this.version,
      SenderCompId: 'ROUTER',
      TargetCompID: 'EDGX',
      HeartBtInt: 30,
      ResetSeqNumFlag: false
    }, null, new fix.EmptyLogFactory())
    launcher.makeFactory = () => ({
      makeSession: config => {
        config.sessionStoreFactory = { create: () => this.store }
        return (this.session = new Session(config, this))
      }
    })
    const loggedOn = once(this, 'logon').then(() => true)
    this.closed = launcher.run().then(() => {}, error => error)
    const outcome = await Promise.race([loggedOn, this.closed])
    if (outcome !== true) throw outcome ?? new Error('the Logon was refused')
  }

  send (type, fields) {
    this.session.send(type, { ...fields, TransactTime: new Date() })
  }

  // The answer to a TestRequest comes after every report that is on its way.
  async catchUp () {
    this.session.send('1', { TestReqID: 'catch-up' })
    await once(this, 'heartbeat')
  }

  async logOut () {
    this.session.done()
    await this.closed
  }
}

module.exports = { Client }
