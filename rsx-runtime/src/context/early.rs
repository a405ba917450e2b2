//! Reports context that was read before the component that provides it. Only a debug build has this module.
//!
//! While a tag's slots and early holes run, the thread records the types that they read. While the component runs,
//! those types are *suspects*, and providing one is reported. Generated code passes each `.await` in between through
//! [`Watch`], which takes the record off the thread, so that it follows its own task. Nothing here allocates.

use std::any::{TypeId, type_name};
use std::cell::RefCell;
use std::panic::Location;
use std::task::Poll;

use crate::unchecked::{Wrapped, Wrapper};

/// Any further types go unreported.
const MOST_TYPES: usize = 8;

type Place = &'static Location<'static>;

#[derive(Clone, Copy)]
struct Set<T>([Option<T>; MOST_TYPES]);

impl<T: Copy + PartialEq> Set<T> {
    const EMPTY: Self = Self([None; MOST_TYPES]);

    fn iter(&self) -> impl Iterator<Item = T> {
        self.0.into_iter().flatten()
    }

    fn contains(&self, item: T) -> bool {
        self.0.contains(&Some(item))
    }

    fn insert(&mut self, item: T) {
        if !self.contains(item) {
            self.replace(None, Some(item));
        }
    }

    fn replace(&mut self, old: Option<T>, new: Option<T>) {
        if let Some(entry) = self.0.iter_mut().find(|entry| **entry == old) {
            *entry = new;
        }
    }
}

#[derive(Clone, Copy)]
struct Record {
    /// The innermost tag whose early code is running, and what that has read.
    reads: Option<(Place, Set<TypeId>)>,
    suspects: Set<(Place, TypeId)>,
}

impl Record {
    const EMPTY: Self = Self { reads: None, suspects: Set::EMPTY };

    fn is_empty(&self) -> bool {
        self.reads.is_none() && self.suspects.iter().next().is_none()
    }
}

thread_local! {
    static RECORD: RefCell<Record> = const { RefCell::new(Record::EMPTY) };
}

pub(super) fn note_read(read: TypeId) {
    RECORD.with_borrow_mut(|record| {
        if let Some((_, reads)) = &mut record.reads {
            reads.insert(read);
        }
    });
}

/// Reports a provider that comes too late. What is read of `T` while the result lives is read in time.
pub(super) fn note_provider<T: 'static>() -> Provided {
    let provided = TypeId::of::<T>();
    let record = RECORD.with_borrow(|record| *record);
    for (place, _) in record.suspects.iter().filter(|(_, suspect)| *suspect == provided) {
        let message = format!(
            "the context `{}` was read too early: this tag's component, or one that it calls, provides it, but the \
             tag's slots, and holes with `?` or `.await`, run before that; provide it further out, with `rsx::provide_async`",
            type_name::<T>()
        );
        crate::report::once(place, &message);
    }
    Provided { provided, was_read: record.reads.is_some_and(|(_, reads)| reads.contains(provided)) }
}

pub(super) struct Provided {
    provided: TypeId,
    was_read: bool,
}

impl Drop for Provided {
    fn drop(&mut self) {
        RECORD.with_borrow_mut(|record| {
            if let (false, Some((_, reads))) = (self.was_read, &mut record.reads) {
                reads.replace(Some(self.provided), None);
            }
        });
    }
}

/// Lives from the start of a tag's early code to the end of its component.
pub struct Early {
    place: Place,
    outer: Record,
    is_called: bool,
}

/// The early code starts.
#[track_caller]
pub fn early() -> Early {
    let place = Location::caller();
    let outer = RECORD.with_borrow(|record| *record);
    RECORD.set(Record { reads: Some((place, Set::EMPTY)), ..outer });
    Early { place, outer, is_called: false }
}

impl Early {
    /// The component starts.
    pub fn call(&mut self) {
        self.is_called = true;
        RECORD.with_borrow_mut(|record| {
            // A macro can hide an `.await`, and the thread may then have another task's record.
            let own = record.reads.filter(|(place, _)| *place == self.place);
            *record = self.outer;
            for read in own.iter().flat_map(|(_, reads)| reads.iter()) {
                record.suspects.insert((self.place, read));
                if let Some((_, outer_reads)) = &mut record.reads {
                    outer_reads.insert(read);
                }
            }
        });
    }

    /// The tag's other children run while the result lives. What they provide is not the component's doing.
    pub fn children(&self) -> InChildren {
        InChildren(RECORD.with_borrow_mut(|record| std::mem::replace(&mut record.suspects, self.outer.suspects)))
    }
}

impl Drop for Early {
    fn drop(&mut self) {
        RECORD.with_borrow_mut(|record| {
            record.suspects = self.outer.suspects;
            if !self.is_called {
                record.reads = self.outer.reads;
            }
        });
    }
}

/// Puts a tag's suspects back.
pub struct InChildren(Set<(Place, TypeId)>);

impl Drop for InChildren {
    fn drop(&mut self) {
        RECORD.with_borrow_mut(|record| record.suspects = self.0);
    }
}

/// What stands before an `.await` in early code.
pub trait Watch: Sized {
    /// The same future, which keeps the record while it waits.
    fn __rsx_watch(self) -> Wrapped<Self::IntoFuture, Keeper>
    where
        Self: IntoFuture,
    {
        Wrapped::new(self.into_future(), Keeper(None))
    }
}

impl<T> Watch for T {}

/// Holds the record of a task that waits.
pub struct Keeper(Option<Record>);

impl Wrapper for Keeper {
    fn around<T>(&mut self, poll: impl FnOnce() -> Poll<T>) -> Poll<T> {
        let before = RECORD.with_borrow_mut(|record| {
            *record = self.0.take().unwrap_or(*record);
            *record
        });
        let polled = poll();
        if polled.is_pending() {
            // An inner keeper may have taken the record off the thread already.
            let after = RECORD.replace(Record::EMPTY);
            self.0 = Some(if after.is_empty() { before } else { after });
        }
        polled
    }
}
