//! What the user is told of a file that was read: how it was understood, and what may be wrong with that.

pub mod describe;
pub mod sheet;
pub mod unread;
