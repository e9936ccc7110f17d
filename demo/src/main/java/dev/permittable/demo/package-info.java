/** A small blog that shows Permittable at work. */
@NullMarked
package dev.permittable.demo;

import org.jspecify.annotations.NullMarked;
