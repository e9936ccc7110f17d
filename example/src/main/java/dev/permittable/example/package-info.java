/** A JSON API for shared bookkeeping. */
@NullMarked
package dev.permittable.example;

import org.jspecify.annotations.NullMarked;
