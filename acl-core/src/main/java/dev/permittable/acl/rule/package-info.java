/** Conditions that are written once and hold alike in checks and in SQL. */
@NullMarked
package dev.permittable.acl.rule;

import org.jspecify.annotations.NullMarked;
