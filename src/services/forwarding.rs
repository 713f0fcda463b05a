//! Asking a proxy for a plain `http` address outright. `ureq` only tunnels, which many proxies allow for `https` alone.

use super::address::Address;
use ureq::typestate::WithoutBody;
use ureq::unversioned::resolver::DefaultResolver;
use ureq::unversioned::transport::{Buffers, ConnectionDetails, Connector, NextTimeout, TcpConnector, Transport};
use ureq::{Agent, Error, Proxy, RequestBuilder};

const METHOD: &[u8] = b"GET ";

/// The address goes to the proxy as a path, and the path's own slash is taken off on the way out.
pub(super) fn request(agent: &Agent, proxy: &Proxy, address: &Address) -> RequestBuilder<WithoutBody> {
    let connector = ().chain(TcpConnector::default()).chain(Forwarder);
    let direct = Agent::with_parts(agent.config().clone(), connector, DefaultResolver::default());
    let at_proxy = format!("http://{}:{}/{}", proxy.host(), proxy.port(), address.uri());
    direct.get(at_proxy).header("Host", address.server().trim_start_matches("http://"))
}

#[derive(Debug)]
struct Forwarder;

#[derive(Debug)]
struct Forwarded<T>(T);

impl<T: Transport> Connector<T> for Forwarder {
    type Out = Forwarded<T>;

    fn connect(&self, _: &ConnectionDetails<'_>, chained: Option<T>) -> Result<Option<Self::Out>, Error> {
        Ok(chained.map(Forwarded))
    }
}

impl<T: Transport> Transport for Forwarded<T> {
    fn buffers(&mut self) -> &mut dyn Buffers {
        self.0.buffers()
    }

    fn transmit_output(&mut self, amount: usize, timeout: NextTimeout) -> Result<(), Error> {
        let output = &mut self.0.buffers().output()[..amount];
        if !output.starts_with(b"GET /http://") {
            return self.0.transmit_output(amount, timeout);
        }
        output.copy_within(METHOD.len() + 1.., METHOD.len());
        self.0.transmit_output(amount - 1, timeout)
    }

    fn await_input(&mut self, timeout: NextTimeout) -> Result<bool, Error> {
        self.0.await_input(timeout)
    }

    fn is_open(&mut self) -> bool {
        self.0.is_open()
    }
}
