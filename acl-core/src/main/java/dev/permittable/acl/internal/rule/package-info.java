/** The parts that rules are made of, and their evaluation in memory. Not API. */
@NullMarked
package dev.permittable.acl.internal.rule;

import org.jspecify.annotations.NullMarked;
