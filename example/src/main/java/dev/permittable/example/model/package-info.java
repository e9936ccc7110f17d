/** The entities, which alone say who may do what, and their repositories. */
@NullMarked
package dev.permittable.example.model;

import org.jspecify.annotations.NullMarked;
