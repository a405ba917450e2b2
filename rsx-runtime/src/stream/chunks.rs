//! A page as a stream of text.

use std::fmt;
use std::future::poll_fn;
use std::task::{Context, Poll, ready};

use super::patches::{Patch, Patches, Place};
use super::runner::{Fallbacks, Runner};
use super::{Outcome, with_ready_parts};
use crate::page::{Layout, Page, Placeholder, Purpose, Stop, Writer, closing_tags, write_nonce};
use crate::{Buffer, Html};

/// Applies patches in a browser that does not. `Defer::SCRIPT_HASH` is its hash. It is sent as it is, so its comments
/// are here:
///
/// - Nothing follows a template, so its end cannot be seen. `move` takes its nodes as the parser adds them.
/// - `clear` walks comments and processing instructions (192), since a marker may be either, and skips nested ones.
/// - Only later siblings are taken as patches, so that markup in the shell cannot use it to run a script.
/// - `document.adoptNode` makes WebKit keep the order and the policy of a part's scripts. `inert.adoptNode` undoes it,
///   or Chromium would not upgrade custom elements.
/// - In a swap it waits for htmx to insert all the nodes, makes scripts anew so that Firefox runs them, and tells htmx
///   of the content.
const SCRIPT: &str = include_str!("patch.js");

/// A page that is sent as its [deferred](crate::Defer) parts finish. [`Html::into_stream`] makes one.
///
/// With the feature `stream` it is a `Stream`, and with `axum` or `actix-web` a response.
///
/// ```
/// async fn send(page: rsx::Html) {
///     let mut chunks = page.into_stream();
///     while let Some(chunk) = chunks.next().await {
///         print!("{chunk}");
///     }
/// }
/// ```
#[must_use = "the parts run only while the stream is read"]
pub struct Chunks(State);

enum State {
    Unread(Html),
    Sending(Box<Sender>),
    Ended,
}

impl Chunks {
    pub(super) fn new(page: Html) -> Self {
        Self(State::Unread(page))
    }

    /// The next chunk, which is never empty, or `None` at the end of the page. Cancelling the wait loses nothing.
    pub async fn next(&mut self) -> Option<String> {
        poll_fn(|context| self.poll_chunk(context)).await
    }

    pub(crate) fn poll_chunk(&mut self, context: &Context<'_>) -> Poll<Option<String>> {
        let mut sender = match std::mem::replace(&mut self.0, State::Ended) {
            State::Unread(ref html) if let Some(page) = html.page_with_parts() => Box::new(Sender::new(page)),
            State::Unread(html) if !html.is_empty() => return Poll::Ready(Some(html.into_string())),
            State::Sending(sender) => sender,
            State::Unread(_) | State::Ended => return Poll::Ready(None),
        };
        let chunk = sender.poll_chunk(context);
        if !sender.has_ended() {
            self.0 = State::Sending(sender);
        }
        chunk.map(|chunk| if chunk.is_empty() { None } else { Some(chunk) })
    }
}

#[cfg(feature = "stream")]
impl futures_core::Stream for Chunks {
    type Item = Result<String, std::convert::Infallible>;

    fn poll_next(mut self: std::pin::Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.poll_chunk(context).map(|chunk| chunk.map(Ok))
    }
}

impl fmt::Debug for Chunks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunks").finish_non_exhaustive()
    }
}

/// Sends the *shell*, which is the page with its fallbacks, then the patches, and last the shell's closing tags.
///
/// No patch goes out while the shell is paused, since a browser applies it only in the element that it stands in.
struct Sender {
    runner: Runner,
    patches: Patches,
    writer: Writer,
    /// The markup that is being written, and above it the content of each part that is being written in place.
    frames: Vec<Frame>,
    /// The `in-order` part at which the shell is paused.
    pause: Option<Placeholder>,
    /// What ends the page. It is `None` until the shell is written.
    closing_tags: Option<String>,
    has_script: bool,
    #[cfg(rsx_dev)]
    dev: crate::dev::Streamed,
}

struct Frame {
    text: String,
    layout: Layout,
    /// The place of the frame, and then that of each fallback that is open in it, with whether it has a marker.
    places: Vec<(Place, bool)>,
}

impl Frame {
    fn new(markup: Buffer, place: Place) -> Self {
        let layout = Layout::new(&markup, Purpose::Stream);
        Self { text: markup.text.into_string(), layout, places: vec![(place, false)] }
    }

    fn place(&self) -> Place {
        self.places.last().map_or_else(Place::default, |(place, _)| *place)
    }
}

impl Sender {
    fn new(page: &Page) -> Self {
        let source = page.source();
        let mut runner = Runner::new(Fallbacks::AreRun);
        runner.start(source);
        runner.poll_new();
        let mut sender = Self {
            runner,
            patches: Patches::new(),
            writer: Writer::default(),
            frames: vec![Frame::new(with_ready_parts(source.events(), None), Place::default())],
            pause: None,
            closing_tags: None,
            has_script: false,
            #[cfg(rsx_dev)]
            dev: crate::dev::Streamed::new(page.tracked()),
        };
        sender.writer.out.reserve(source.text.len());
        sender
    }

    fn has_ended(&self) -> bool {
        self.closing_tags.is_some() && self.patches.are_all_filled()
    }

    /// The chunk is empty only if the page has ended.
    fn poll_chunk(&mut self, context: &Context<'_>) -> Poll<String> {
        loop {
            self.write_what_is_ready();
            if !self.writer.out.is_empty() || self.has_ended() {
                return Poll::Ready(std::mem::take(&mut self.writer.out));
            }
            for part in ready!(self.runner.poll(context)) {
                self.patches.wake(&part);
            }
        }
    }

    fn write_what_is_ready(&mut self) {
        if self.closing_tags.is_none() {
            self.write_frames();
            #[cfg(rsx_dev)]
            self.dev.note_chunk(&self.writer.out);
            if self.pause.is_some() {
                return;
            }
            let out = &mut self.writer.out;
            self.closing_tags = Some(out.split_off(out.len() - closing_tags(out).len()));
            #[cfg(rsx_dev)]
            self.dev.end_shell(out);
        }
        while let Some(patch) = self.patches.take_ready() {
            self.write_patch(patch);
        }
        if let (true, Some(tags)) = (self.patches.are_all_filled(), &self.closing_tags) {
            self.writer.out.push_str(tags);
        }
    }

    fn write_patch(&mut self, patch: Patch) {
        let out = &mut self.writer.out;
        if !std::mem::replace(&mut self.has_script, true) {
            out.push_str("<script");
            if let Some(nonce) = &patch.nonce {
                write_nonce(out, nonce);
            }
            out.extend([">", SCRIPT.trim_ascii_end(), "</script>"]);
        }
        out.extend(["<template for=\"", &self.patches.name(patch.marker), "\">"]);
        self.frames.push(Frame::new(patch.content, patch.place));
        self.write_frames();
        self.writer.out.push_str("</template>");
    }

    /// Writes until no frame is left, or an `in-order` part is not ready.
    fn write_frames(&mut self) {
        while let Some(frame) = self.frames.last_mut() {
            let stop = match self.pause.take() {
                Some(placeholder) => Stop::Part(placeholder),
                None => {
                    let is_inert = frame.place().is_inert;
                    self.writer.write(&frame.text, &mut frame.layout, is_inert)
                }
            };
            match stop {
                Stop::Part(placeholder) => {
                    self.write_part(placeholder);
                    if self.pause.is_some() {
                        return;
                    }
                }
                Stop::EndOfFallback => {
                    if frame.places.pop().is_some_and(|(_, has_marker)| has_marker) {
                        self.writer.push("<?end>");
                    }
                }
                Stop::End => drop(self.frames.pop()),
            }
        }
    }

    fn write_part(&mut self, placeholder: Placeholder) {
        let Some(frame) = self.frames.last_mut() else { return };
        let mut place = frame.place();
        place.is_inert |= placeholder.is_inert;
        let deferred = &placeholder.deferred;
        // A part of a patch can have finished only on another thread, just now, and its content may pause.
        let outcome = if self.closing_tags.is_none() { deferred.part.outcome() } else { None };
        match outcome {
            Some(Outcome::Content(content)) => {
                frame.layout.skip_fallback(&placeholder);
                self.frames.push(Frame::new(with_ready_parts(content.events(), Some(deferred)), place));
            }
            Some(Outcome::Panicked) => frame.places.push((place, false)),
            None if deferred.is_in_order => self.pause = Some(placeholder),
            None => {
                if placeholder.is_outside_body {
                    // A browser would put the marker outside the body, and so part it from its end.
                    self.writer.push("<body>");
                }
                let marker = self.patches.add(placeholder.deferred, place);
                self.writer.push(&format!("<?start name=\"{}\">", self.patches.name(marker)));
                frame.places.push((Place { fallback: Some(marker), is_inert: true }, true));
            }
        }
    }
}
