package neo4jtest

import (
	"io"
	"net"
	"net/url"
	"sync"

	"readpath/internal/store/neo4j"
)

// Proxy stands between a store and the database, and makes the server seem to fail.
type Proxy struct {
	// Config reaches the database through the proxy.
	neo4j.Config
	server string

	mu          sync.Mutex
	state       proxyState
	connections []net.Conn
}

type proxyState int

const (
	passing proxyState = iota
	cut
	stalled
)

// Proxy starts a proxy on loopback, which lasts as long as the test.
func (d *Database) Proxy() *Proxy {
	d.t.Helper()
	server, err := url.Parse(d.URL)
	d.check(err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	d.check(err)
	p := &Proxy{Config: d.Config, server: server.Host}
	// With routing, the server could name itself and so be reached directly.
	p.URL = "bolt://" + listener.Addr().String()

	var running sync.WaitGroup
	running.Go(func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			running.Go(func() { p.serve(client) })
		}
	})
	d.t.Cleanup(func() {
		listener.Close()
		p.Cut()
		running.Wait()
	})
	return p
}

// Cut drops all connections, and each new one, as if the server had died.
func (p *Proxy) Cut() { p.become(cut) }

// Stall keeps connections open and passes nothing on, as if the server had hung.
func (p *Proxy) Stall() { p.become(stalled) }

// Restore brings the server back, without the connections that it had.
func (p *Proxy) Restore() { p.become(passing) }

func (p *Proxy) become(state proxyState) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.state = state; state == stalled {
		return
	}
	for _, c := range p.connections {
		c.Close()
	}
	p.connections = nil
}

func (p *Proxy) serve(client net.Conn) {
	defer client.Close()
	server, err := net.Dial("tcp", p.server)
	if err != nil {
		return
	}
	defer server.Close()
	if !p.admit(client) {
		return
	}
	var back sync.WaitGroup
	back.Go(func() { p.pass(client, server) })
	p.pass(server, client)
	back.Wait()
}

func (p *Proxy) admit(client net.Conn) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.connections = append(p.connections, client)
	return p.state != cut
}

// pass copies until either side closes, and then closes the other.
func (p *Proxy) pass(to, from net.Conn) {
	defer to.Close()
	_, _ = io.Copy(valve{p, to}, from)
}

// valve loses what is written while its proxy is stalled.
type valve struct {
	proxy *Proxy
	to    io.Writer
}

func (v valve) Write(b []byte) (int, error) {
	v.proxy.mu.Lock()
	state := v.proxy.state
	v.proxy.mu.Unlock()
	if state == stalled {
		return len(b), nil
	}
	return v.to.Write(b)
}
