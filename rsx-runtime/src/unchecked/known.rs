//! Tells the commonest types from any other, in code that is generic over `Display`.
//!
//! Method lookup could do that too, but it needs the type to be inferred by then, and `format!` does not.

use std::any::TypeId;
use std::borrow::Cow;
use std::marker::PhantomData;

/// A value whose `Display` is that of the standard library.
pub(crate) enum Known<'a> {
    Text(&'a str),
    Unsigned(u64),
    Signed(i64),
    Single(f32),
    Double(f64),
}

impl<'a> Known<'a> {
    /// Once it is optimised, nothing is left of the search.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of<T: ?Sized>(value: &'a T) -> Option<Self> {
        // SAFETY: the id is that of the value's type, and the value is borrowed for `'a`.
        unsafe { Self::read(id_of::<T>(), std::ptr::from_ref(value).cast()) }
    }

    /// # Safety
    ///
    /// `value` must be borrowed for `'a`, and `id` must be that of its type with every lifetime made `'static`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::unnecessary_cast, reason = "one cast serves every width")]
    unsafe fn read(id: TypeId, value: *const ()) -> Option<Self> {
        macro_rules! known {
            ($($($type:ty),+ => |$name:ident| $known:expr;)*) => {$($(
                known!(@ $type, |$name| $name, $known);
                known!(@ &$type, |$name| *$name, $known);
                known!(@ &&$type, |$name| **$name, $known);
            )+)*};
            (@ $type:ty, |$name:ident| $inner:expr, $known:expr) => {
                if id == TypeId::of::<$type>() {
                    // SAFETY: it has this type but for lifetimes, which outlive `'a`, and the type is covariant in them.
                    let $name: &'a $type = unsafe { &*value.cast() };
                    let $name = $inner;
                    return Some($known);
                }
            };
        }
        known! {
            &str, String, Cow<'_, str> => |text| Self::Text(text);
            u32, usize, u64, u16, u8 => |number| Self::Unsigned(*number as u64);
            i32, i64, isize, i16, i8 => |number| Self::Signed(*number as i64);
            f64 => |number| Self::Double(*number);
            f32 => |number| Self::Single(*number);
        }
        None
    }
}

/// The id that `T` would have if its lifetimes were `'static`.
#[inline(always)]
fn id_of<T: ?Sized>() -> TypeId {
    trait Typed {
        fn id(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T: ?Sized> Typed for PhantomData<T> {
        #[inline(always)]
        fn id(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<T>()
        }
    }

    // SAFETY: the object holds no data, and its one method returns no borrow. Compiled code knows no lifetimes.
    unsafe { std::mem::transmute::<&dyn Typed, &(dyn Typed + 'static)>(&PhantomData::<T>) }.id()
}
