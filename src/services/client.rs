//! Getting a file or a part of one, with a bound on every wait, retry and reply.

use super::address::Address;
use super::exchange::{self, Exchange, Fault};
use super::proxy::Route;
use crate::base::files::MEGABYTE;
use crate::base::{Progress, Result, ensure, err};
use crate::measure::number;
use std::ops::Range;
use std::time::{Duration, Instant};
use ureq::Agent;
use ureq::http::response::Parts;

const PATIENCE_VARIABLE: &str = "SITEGRID_TIMEOUT";
const USUAL_PATIENCE: Duration = Duration::from_secs(15);
const TRIES: u32 = 3;
const MOST_REDIRECTS: usize = 5;
/// The first pause between tries is this share of the patience, and each is twice the last.
const FIRST_PAUSE: f64 = 1.0 / 30.0;

pub(super) struct Request<'a> {
    pub address: &'a Address,
    /// `None` asks for the whole file.
    pub range: Option<Range<u64>>,
    /// The most bytes that the whole file may have, should it all be sent.
    pub largest: u64,
    /// Adds each byte to the progress as it comes.
    pub is_counted: bool,
}

pub(super) struct Download {
    pub bytes: Vec<u8>,
    /// Where in the file they begin. A server that ignores `Range` sends it all.
    pub start: u64,
    pub file_size: u64,
    /// Changes when the file does, if the server says.
    pub version: Option<String>,
}

pub(super) struct Client {
    agent: Agent,
    patience: Duration,
    progress: Progress,
    /// The servers that the user has been told of.
    announced: Vec<String>,
    pub bytes_received: u64,
}

fn header<'a>(head: &'a Parts, name: &str) -> Option<&'a str> {
    head.headers.get(name)?.to_str().ok()
}

/// The bytes that a partial reply says it holds, and the size of the whole file.
fn stated_part(head: &Parts) -> Option<(Range<u64>, u64)> {
    let (part, size) = header(head, "content-range")?.strip_prefix("bytes ")?.split_once('/')?;
    let (first, last) = part.split_once('-')?;
    Some((first.parse().ok()?..last.parse::<u64>().ok()?.checked_add(1)?, size.parse().ok()?))
}

fn is_web_page(opening: &[u8]) -> bool {
    let opening = String::from_utf8_lossy(&opening[..opening.len().min(64)]).to_lowercase();
    opening.trim_start_matches('\u{feff}').trim_start().starts_with('<')
}

fn refusal(head: &Parts) -> Fault {
    let status = head.status;
    let pause = header(head, "retry-after").and_then(|seconds| seconds.parse().ok()).map(Duration::from_secs);
    match status.as_u16() {
        429 => Fault::Passing { cause: format!("the server is busy ({status})"), pause },
        408 | 500..=510 => Fault::Passing { cause: format!("the server failed ({status})"), pause },
        401 | 403 | 407 | 511 => {
            err!(Network, "the server or a proxy refused, or wants a login ({status}); ask who runs your network")
                .into()
        }
        _ => err!(Network, "the server answered {status}; check the source").into(),
    }
}

fn patience(usual: Duration) -> Result<Duration> {
    let Some(given) = std::env::var(PATIENCE_VARIABLE).ok().filter(|given| !given.is_empty()) else {
        return Ok(usual);
    };
    let seconds = number::parse(&given).ok().filter(|seconds| (0.1..=600.0).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or_else(|| err!("{PATIENCE_VARIABLE} is {given}; use 0.1 to 600 seconds"))
}

impl Client {
    pub(super) fn new(progress: &Progress) -> Result<Self> {
        Self::waiting(USUAL_PATIENCE, progress)
    }

    /// For a server that thinks before it answers. The user's own limit goes first.
    pub(super) fn waiting(usual: Duration, progress: &Progress) -> Result<Self> {
        let patience = patience(usual)?;
        let agent = exchange::agent(patience);
        Ok(Self { agent, patience, progress: progress.clone(), announced: Vec::new(), bytes_received: 0 })
    }

    /// `None` if the server has no such file.
    pub(super) fn get(&mut self, request: &Request<'_>) -> Result<Option<Download>> {
        self.get_with_retries(request).map_err(|error| error.at(request.address))
    }

    fn get_with_retries(&mut self, request: &Request<'_>) -> Result<Option<Download>> {
        let mut usual_pause = self.patience.min(USUAL_PATIENCE).mul_f64(FIRST_PAUSE);
        let mut tries_made = 0;
        loop {
            tries_made += 1;
            let (cause, pause) = match self.try_once(request) {
                Ok(download) => return Ok(download),
                Err(Fault::Lasting(error)) => return Err(error),
                Err(Fault::Passing { cause, pause }) => (cause, pause.unwrap_or(usual_pause)),
            };
            ensure!(
                pause <= USUAL_PATIENCE.max(self.patience),
                Network,
                "{cause}, and asks for a wait of {} s; try again then",
                pause.as_secs()
            );
            ensure!(tries_made < TRIES, Network, "{cause}. It was tried {TRIES} times");
            self.progress.tell(format!("note: {cause}; trying again"));
            self.wait(pause)?;
            usual_pause *= 2;
        }
    }

    fn wait(&self, pause: Duration) -> Result<()> {
        let started = Instant::now();
        while started.elapsed() < pause {
            self.progress.check_cancelled()?;
            std::thread::sleep(Duration::from_millis(10));
        }
        Ok(())
    }

    fn announce(&mut self, address: &Address) {
        let server = address.server();
        if self.announced.contains(&server) {
            return;
        }
        let Route { proxy, notes } = Route::to(address);
        notes.iter().for_each(|note| self.progress.tell(format!("note: {note}")));
        let route =
            proxy.map_or_else(String::new, |proxy| format!(", through the proxy {}:{}", proxy.host(), proxy.port()));
        self.progress.tell(format!("connecting: {server}{route}"));
        self.announced.push(server);
    }

    fn try_once(&mut self, request: &Request<'_>) -> Result<Option<Download>, Fault> {
        let mut address = request.address.clone();
        for _ in 0..=MOST_REDIRECTS {
            self.announce(&address);
            let mut exchange =
                Exchange::begin(&self.agent, &address, request.range.clone(), self.patience, &self.progress);
            let head = exchange.head()?;
            match (head.status.as_u16(), header(&head, "location")) {
                (200, _) => return self.whole(request, &head, exchange).map(Some),
                (206, _) => return self.part(request, &head, exchange).map(Some),
                (404, _) => return Ok(None),
                (301..=303 | 307 | 308, Some(location)) => address = redirected(&address, location)?,
                _ => return Err(refusal(&head)),
            }
        }
        Err(err!(
            Network,
            "the server redirects more than {MOST_REDIRECTS} times, perhaps in a circle; check the source"
        )
        .into())
    }

    fn whole(&mut self, request: &Request<'_>, head: &Parts, exchange: Exchange) -> Result<Download, Fault> {
        let too_large = || {
            err!(
                Network,
                "the reply runs past {} MB, the most that such a file can hold; check the source",
                request.largest / MEGABYTE
            )
        };
        let stated_size = header(head, "content-length").and_then(|size| size.parse::<u64>().ok());
        if stated_size.is_some_and(|size| size > request.largest) {
            return Err(too_large().into());
        }
        if request.range.is_some() {
            self.progress.tell("note: the server does not send parts of a file, so all of it is read".to_owned());
        }
        if request.range.is_some() || request.is_counted {
            self.progress.begin(stated_size.unwrap_or(0));
        }
        let bytes = self
            .body(exchange, 0..request.largest, request.range.is_some() || request.is_counted)?
            .ok_or_else(too_large)?;
        // NGS's server sometimes says only this, and is right when it is asked again.
        if [&b"\"error\""[..], b"error"].contains(&bytes.trim_ascii()) {
            return Err(Fault::passing("the server answered \"error\""));
        }
        Ok(Download { start: 0, file_size: bytes.len() as u64, version: version(head), bytes })
    }

    fn part(&mut self, request: &Request<'_>, head: &Parts, exchange: Exchange) -> Result<Download, Fault> {
        let other_bytes = || err!(Network, "the server sent other bytes than were asked for; check the source");
        let is_as_asked = |(part, size): &(Range<u64>, u64)| {
            request.range.as_ref().is_some_and(|asked| !part.is_empty() && *part == (asked.start..asked.end.min(*size)))
        };
        let (part, file_size) = stated_part(head).filter(is_as_asked).ok_or_else(other_bytes)?;
        let bytes = self.body(exchange, part.clone(), request.is_counted)?.ok_or_else(other_bytes)?;
        if (bytes.len() as u64) < part.end - part.start {
            return Err(Fault::cut());
        }
        Ok(Download { bytes, start: part.start, file_size, version: version(head) })
    }

    /// `None` if it overruns the `room` that it has in the file.
    fn body(&mut self, mut exchange: Exchange, room: Range<u64>, is_counted: bool) -> Result<Option<Vec<u8>>, Fault> {
        let mut bytes = Vec::new();
        while let Some(piece) = exchange.piece()? {
            self.bytes_received += piece.len() as u64;
            self.progress.advance(if is_counted { piece.len() as u64 } else { 0 });
            bytes.extend(piece);
            if room.start == 0 && is_web_page(&bytes) {
                return Err(err!(
                    Network,
                    "a web page came in place of the file; the network may want you to log in with a browser first"
                )
                .into());
            }
            if bytes.len() as u64 > room.end - room.start {
                return Ok(None);
            }
        }
        Ok(Some(bytes))
    }
}

fn version(head: &Parts) -> Option<String> {
    header(head, "etag").or(header(head, "last-modified")).map(str::to_owned)
}

fn redirected(from: &Address, location: &str) -> Result<Address> {
    let to = from.follow(location).map_err(|error| err!(Network, "the server redirects elsewhere, and {error}"))?;
    ensure!(
        to.is_secure() || !from.is_secure(),
        Network,
        "the server redirects to {to}, which is not secure; name that as the source if you trust it"
    );
    Ok(to)
}
