/** The blog's entities. Their annotations and one policy say all that anyone may do. */
@NullMarked
package dev.permittable.demo.model;

import org.jspecify.annotations.NullMarked;
