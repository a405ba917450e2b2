//! The `Defer` component.

use std::convert::Infallible;
use std::panic::Location;
use std::pin::Pin;
use std::sync::Arc;

use super::{Deferred, Part};
use crate::__private::{Done, Prop, mark};
use crate::page::Kind;
use crate::{Buffer, Children, Html};

/// The component `<rsx::Defer content={future}>`, whose children are sent at once, and replaced when the future ends.
///
/// The future runs when the page is [streamed](Html::into_stream) or [completed](Html::complete), with the
/// [context](crate::context) of this tag.
///
/// ```
/// let content = async { rsx::raw("<p>Late</p>") };
/// let page = rsx::Defer::builder().content(content).children(rsx::raw("<p>Loading</p>").into()).build();
/// # let mut context = std::task::Context::from_waker(std::task::Waker::noop());
/// # let check = async {
/// assert_eq!(page.complete().await.as_str(), "<p>Late</p>");
/// # };
/// # assert!(std::pin::pin!(check).poll(&mut context).is_ready());
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Defer;

impl Defer {
    /// The source that allows the one script of a streamed page in a `script-src`, with its quotes.
    ///
    /// It may change from one release to the next, so do not copy its value.
    pub const SCRIPT_HASH: &'static str = "'sha256-FMt+HC6PX7sUm3VP7PpYUdZZyc4rAPcTp3ThW457sz8='";

    /// Starts the tag. It has the props `content`, `on_error`, `in_order` and `children`.
    #[inline]
    #[track_caller]
    pub fn builder() -> DeferBuilder<NoContent, NoHandler, ()> {
        let place = Location::caller();
        DeferBuilder { place, content: NoContent, on_error: NoHandler, is_in_order: false, children: () }
    }
}

/// The props of [`Defer`]. It holds no `Children` until it is given them, so a prop can await in a `Send` future.
#[must_use]
pub struct DeferBuilder<F, H, C> {
    place: &'static Location<'static>,
    content: F,
    on_error: H,
    is_in_order: bool,
    children: C,
}

/// The prop `content` before it is given.
pub struct NoContent;

/// The prop `on_error` before it is given.
pub struct NoHandler;

/// What the future of a part may give.
#[diagnostic::on_unimplemented(
    message = "the `content` of `Defer` gives `{Self}`",
    label = "expected a future of `Html`, or of an `Option` or a `Result` of it"
)]
pub trait PartOutput {
    type Error;

    fn into_result(self) -> Result<Html, Self::Error>;
}

impl PartOutput for Html {
    type Error = Infallible;

    fn into_result(self) -> Result<Html, Infallible> {
        Ok(self)
    }
}

impl PartOutput for Option<Html> {
    type Error = Infallible;

    fn into_result(self) -> Result<Html, Infallible> {
        Ok(self.unwrap_or_default())
    }
}

impl<T: PartOutput<Error = Infallible>, E> PartOutput for Result<T, E> {
    type Error = E;

    fn into_result(self) -> Result<Html, E> {
        let Ok(html) = self?.into_result();
        Ok(html)
    }
}

/// The prop `content` once it is given. As a box, a wrong value gets one error, and not another at the end of the tag.
type Content<E> = Pin<Box<dyn Future<Output = Result<Html, E>> + Send>>;

/// The prop `on_error` once it is given.
type Handler<E> = Box<dyn FnOnce(E) -> Html + Send>;

/// Only [`Content`] has it.
#[diagnostic::on_unimplemented(message = "`Defer` needs the prop `content`", label = "add `content={{…}}`")]
pub trait GivenContent {
    type Error: 'static;

    fn into_future(self) -> Content<Self::Error>;
}

impl<E: 'static> GivenContent for Content<E> {
    type Error = E;

    fn into_future(self) -> Self {
        self
    }
}

/// Gives the closure of `on_error` the type of its parameter, if the content has been given by then.
pub trait FailsWith<E> {}

impl<E> FailsWith<E> for NoContent {}

impl<E> FailsWith<E> for Content<E> {}

/// The prop `on_error`, if content that fails with an `E` needs no more than that.
#[diagnostic::on_unimplemented(
    message = "the `content` of this `Defer` can fail with `{E}`, so it needs the prop `on-error`",
    label = "add `on-error={{|error| <p>…</p>}}`"
)]
pub trait Handles<E>: Send + 'static {
    fn handle(self, error: E) -> Html;
}

#[diagnostic::do_not_recommend]
impl Handles<Infallible> for NoHandler {
    fn handle(self, error: Infallible) -> Html {
        match error {}
    }
}

#[diagnostic::do_not_recommend]
impl<E: 'static> Handles<E> for Handler<E> {
    fn handle(self, error: E) -> Html {
        self(error)
    }
}

impl<'a, F, H, C: Prop<Children<'a>>> DeferBuilder<F, H, C> {
    /// A future of an `Html`, or of an `Option` or a `Result` of one.
    #[inline]
    pub fn content<E, T>(self, content: T) -> DeferBuilder<Content<E>, H, C>
    where
        T: Future<Output: PartOutput<Error = E>> + Send + 'static,
    {
        let Self { place, on_error, is_in_order, children, .. } = self;
        let content = Box::pin(async { content.await.into_result() });
        DeferBuilder { place, content, on_error, is_in_order, children }
    }

    /// What to show if the content is an `Err`.
    #[inline]
    pub fn on_error<E, T>(self, on_error: T) -> DeferBuilder<F, Handler<E>, C>
    where
        F: FailsWith<E>,
        T: FnOnce(E) -> Html + Send + 'static,
    {
        let Self { place, content, is_in_order, children, .. } = self;
        DeferBuilder { place, content, on_error: Box::new(on_error), is_in_order, children }
    }

    /// Whether the response pauses here until the content is ready, which needs nothing of the browser.
    #[inline]
    pub fn in_order(self, in_order: bool) -> Self {
        Self { is_in_order: in_order, ..self }
    }

    /// The fallback.
    #[inline]
    pub fn children(self, children: Children<'_>) -> DeferBuilder<F, H, (Children<'_>,)> {
        let Self { place, content, on_error, is_in_order, .. } = self;
        DeferBuilder { place, content, on_error, is_in_order, children: (children,) }
    }

    /// The fallback, with the part that will replace it.
    pub fn build(self) -> Html
    where
        F: GivenContent,
        H: Handles<F::Error>,
    {
        let mut out = Buffer::new();
        self.__rsx_write(&mut out);
        out.into()
    }

    #[doc(hidden)]
    pub fn __rsx_write(self, out: &mut Buffer) -> Done
    where
        F: GivenContent,
        H: Handles<F::Error>,
    {
        let (content, on_error) = (self.content.into_future(), self.on_error);
        let content =
            Box::pin(
                async move { content.await.map_or_else(|error| failed(on_error.handle(error)), Html::into_source) },
            );
        let part = Arc::new(Part::new(self.place, content));
        let start = mark(out);
        self.children.given().unwrap_or_default().write(out);
        out.annotate_since(
            start,
            Kind::Part(Deferred { part, is_in_order: self.is_in_order, nonce: None, is_xml: false }),
        );
        Done::new()
    }
}

fn failed(markup: Html) -> Buffer {
    let mut markup = markup.into_source();
    markup.annotate(Kind::Failed);
    markup
}
