//! Tables as people save them.

mod case;
mod faults;
mod forms;
mod peaks;
mod shown;
mod ss7;
mod unused;
