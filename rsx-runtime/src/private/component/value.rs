//! How a prop's state becomes its value.

/// The state of a required prop that is not set.
pub struct Missing;

/// The state of a prop of type `T`.
pub trait Prop<T>: Sized {
    /// The value, if it was set.
    fn given(self) -> Option<T>;

    /// The value of a required prop. Only outputs for `V2` call this method and the next two.
    #[inline]
    fn required(self) -> T {
        Value::of(self).required()
    }

    /// The value, or its type's default.
    #[inline]
    fn or_default(self) -> T
    where
        T: Default,
    {
        Value::of(self).or_default()
    }

    /// The value, or the given default.
    #[inline]
    fn or_else(self, default: fn() -> T) -> T {
        Value::of(self).or_else(default)
    }
}

impl<T> Prop<T> for () {
    #[inline]
    fn given(self) -> Option<T> {
        None
    }
}

impl<T> Prop<T> for Missing {
    #[inline]
    fn given(self) -> Option<T> {
        None
    }
}

impl<T> Prop<T> for (T,) {
    #[inline]
    fn given(self) -> Option<T> {
        Some(self.0)
    }
}

/// A prop that may have been set.
pub struct Value<T>(Option<T>);

impl<T> Value<T> {
    #[inline]
    pub(super) fn of(state: impl Prop<T>) -> Self {
        Self(state.given())
    }

    /// The value of a prop that a bound has shown to be set.
    #[inline]
    pub fn required(self) -> T {
        match self.0 {
            Some(value) => value,
            None => unreachable!("a tag without a required prop does not compile"),
        }
    }

    /// The value of a prop that is optional because of its type.
    #[inline]
    pub fn or_default(self) -> T
    where
        T: Default,
    {
        self.0.unwrap_or_default()
    }

    /// The value of a prop that has a `#[default(…)]`. Through a pointer, all props of one type share this code.
    #[inline]
    pub fn or_else(self, default: fn() -> T) -> T {
        self.0.unwrap_or_else(default)
    }
}

/// The state of a prop of type `T` that has no `#[default]`. The state alone then gives its value.
pub trait Argument<T> {
    /// The value.
    fn argument(self) -> T;
}

impl<T: Default> Argument<T> for () {
    #[inline]
    fn argument(self) -> T {
        T::default()
    }
}

// The builder has a bound of its own for this case, whose error names the prop.
impl<T> Argument<T> for Missing {
    fn argument(self) -> T {
        Value::of(self).required()
    }
}

impl<T> Argument<T> for (T,) {
    #[inline]
    fn argument(self) -> T {
        self.0
    }
}
