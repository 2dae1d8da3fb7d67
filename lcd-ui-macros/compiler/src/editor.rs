//! What an editor asks about a source. It works from the tokens, so that half-typed text and what
//! `cfg` leaves out have answers too.

mod format;
mod statements;
