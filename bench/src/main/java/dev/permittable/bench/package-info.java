/**
 * Benchmarks beside the peers. {@code docs/performance.md} describes the data and the workloads.
 */
@NullMarked
package dev.permittable.bench;

import org.jspecify.annotations.NullMarked;
