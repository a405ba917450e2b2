//! What the two servers of `rsxc dev` share. Each listens on loopback only, and asks its clients for a secret.

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::{io, thread};

use rsx_build::Error;

/// Listens on `port`, or on any free port if that is 0. Returns the port too.
pub(crate) fn listen(port: u16) -> Result<(TcpListener, u16), Error> {
    let cannot_listen = |error: io::Error| Error::new(format!("cannot listen on loopback: {error}"));
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(cannot_listen)?;
    let port = listener.local_addr().map_err(cannot_listen)?.port();
    Ok((listener, port))
}

/// Accepts clients in the background. Each gets a thread, so that one which sends nothing holds up no other.
pub(crate) fn serve(listener: TcpListener, accept: impl Fn(TcpStream) + Clone + Send + 'static) {
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let accept = accept.clone();
            thread::spawn(move || accept(stream));
        }
    });
}

/// Hexadecimal digits that nobody can guess.
pub(crate) fn secret() -> Result<String, Error> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| Error::new(format!("cannot get random numbers: {error}")))?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}
