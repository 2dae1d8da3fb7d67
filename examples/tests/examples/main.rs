//! The example appliances, the benchmark, and the manual.

mod appliances;
mod benchmark;
mod kiln;
mod manual;
mod products;
mod reference;
mod safety;
mod station;
