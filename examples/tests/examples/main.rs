//! The example appliances, the benchmark, and the manual.

mod appliances;
mod benchmark;
mod manual;
mod products;
