//! One request and its reply. It runs on a thread of its own, so that a cancel never waits on a server.

use super::address::Address;
use super::forwarding;
use super::proxy::Route;
use crate::base::{Error, Progress, err};
use std::io::{self, Read};
use std::ops::Range;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};
use ureq::http::response::Parts;
use ureq::tls::{RootCerts, TlsConfig};
use ureq::typestate::WithoutBody;
use ureq::{Agent, RequestBuilder};

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
const PIECE: usize = 64 << 10;
/// A reply that comes more slowly than this, in bytes a second, might never end.
const SLOWEST: f64 = 2000.0;

/// Why a try failed.
pub(super) enum Fault {
    /// Another try may do better, after the pause that the server asked for.
    Passing {
        cause: String,
        pause: Option<Duration>,
    },
    Lasting(Error),
}

impl Fault {
    pub(super) fn passing(cause: impl Into<String>) -> Self {
        Self::Passing { cause: cause.into(), pause: None }
    }

    fn stalled(patience: Duration) -> Self {
        Self::passing(format!("the server stalled, with no answer for {} s", patience.as_secs_f64()))
    }

    pub(super) fn cut() -> Self {
        Self::passing("the connection was cut before the reply was whole")
    }

    fn of_io(cause: &io::Error, patience: Duration) -> Self {
        if let Some(refusal) = cause.get_ref().and_then(|inner| inner.downcast_ref::<rustls::Error>()) {
            return Self::untrusted(refusal);
        }
        match cause.kind() {
            io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock => Self::stalled(patience),
            io::ErrorKind::UnexpectedEof
            | io::ErrorKind::ConnectionReset
            | io::ErrorKind::ConnectionAborted
            | io::ErrorKind::BrokenPipe => Self::cut(),
            _ => Self::passing(format!("there is no connection ({cause}); check the network and any proxy")),
        }
    }

    fn of(cause: ureq::Error, patience: Duration) -> Self {
        match cause {
            ureq::Error::Timeout(_) => Self::stalled(patience),
            ureq::Error::Io(cause) => Self::of_io(&cause, patience),
            ureq::Error::Rustls(refusal) => Self::untrusted(&refusal),
            ureq::Error::HostNotFound => Self::passing("there is no connection: the server's name is not known"),
            ureq::Error::ConnectProxyFailed(why) => Self::passing(format!("the proxy refused the connection ({why})")),
            other => Self::passing(format!("the connection failed ({other})")),
        }
    }

    fn untrusted(refusal: &rustls::Error) -> Self {
        Self::Lasting(err!(
            Network,
            "no secure connection could be made ({refusal}); if your office inspects its traffic, its certificate must be among this computer's"
        ))
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Lasting(error)
    }
}

/// Uses the system's certificates. It follows no redirect, since each must be announced.
#[expect(
    deprecated,
    reason = "ring lacks only post-quantum key exchange; the data is public, and ring is far lighter to build"
)]
pub(super) fn agent(patience: Duration) -> Agent {
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()));
    let settings = Agent::config_builder()
        .tls_config(tls.build())
        .user_agent(concat!("sitegrid/", env!("CARGO_PKG_VERSION")))
        .accept_encoding("identity")
        .http_status_as_error(false)
        .max_redirects(0)
        .proxy(None)
        .timeout_resolve(Some(patience))
        .timeout_connect(Some(patience))
        .timeout_per_read(Some(patience))
        .timeout_per_write(Some(patience));
    settings.build().into()
}

enum Event {
    Head(Box<Parts>),
    Piece(Vec<u8>),
    End,
    Failed(ureq::Error),
}

/// Ends early when nobody listens any more.
fn run(
    agent: &Agent,
    address: &Address,
    range: Option<Range<u64>>,
    events: &SyncSender<Event>,
) -> Result<(), ureq::Error> {
    let send = |request: RequestBuilder<WithoutBody>| match &range {
        Some(range) => request.header("Range", format!("bytes={}-{}", range.start, range.end - 1)).call(),
        None => request.call(),
    };
    let proxy = Route::to(address).proxy;
    let reply = match (send(agent.get(address.uri()).config().proxy(proxy.clone()).build()), proxy) {
        (Err(ureq::Error::ConnectProxyFailed(_)), Some(proxy))
            if !address.is_secure() && proxy.username().is_none() =>
        {
            send(forwarding::request(agent, &proxy, address))
        }
        (reply, _) => reply,
    };
    let (head, body) = reply?.into_parts();
    let mut reader = body.into_reader();
    let mut event = Event::Head(Box::new(head));
    while events.send(event).is_ok() {
        let mut piece = vec![0; PIECE];
        let length = reader.read(&mut piece)?;
        if length == 0 {
            break;
        }
        piece.truncate(length);
        event = Event::Piece(piece);
    }
    Ok(())
}

pub(super) struct Exchange {
    events: Receiver<Event>,
    progress: Progress,
    patience: Duration,
    started: Instant,
    received: u64,
}

impl Exchange {
    pub(super) fn begin(
        agent: &Agent,
        address: &Address,
        range: Option<Range<u64>>,
        patience: Duration,
        progress: &Progress,
    ) -> Self {
        let (sender, events) = mpsc::sync_channel(4);
        let agent = agent.clone();
        let address = address.clone();
        std::thread::spawn(move || {
            let last = run(&agent, &address, range, &sender).map_or_else(Event::Failed, |()| Event::End);
            drop(sender.send(last));
        });
        Self { events, progress: progress.clone(), patience, started: Instant::now(), received: 0 }
    }

    fn next(&mut self) -> Result<Event, Fault> {
        let allowed = 2 * self.patience + Duration::from_secs_f64(self.received as f64 / SLOWEST);
        loop {
            self.progress.check_cancelled()?;
            if self.started.elapsed() > allowed {
                return Err(Fault::passing("the server stalled: its reply came too slowly ever to end"));
            }
            match self.events.recv_timeout(BETWEEN_LOOKS) {
                Ok(Event::Failed(cause)) => return Err(Fault::of(cause, self.patience)),
                Ok(event) => return Ok(event),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err(Fault::cut()),
            }
        }
    }

    /// The status and the headers. They come first.
    pub(super) fn head(&mut self) -> Result<Parts, Fault> {
        match self.next()? {
            Event::Head(head) => Ok(*head),
            _ => Err(Fault::cut()),
        }
    }

    /// `None` at the body's end.
    pub(super) fn piece(&mut self) -> Result<Option<Vec<u8>>, Fault> {
        let Event::Piece(piece) = self.next()? else { return Ok(None) };
        self.received += piece.len() as u64;
        Ok(Some(piece))
    }
}
