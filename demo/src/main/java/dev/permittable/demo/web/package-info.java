/** The blog's pages. */
@NullMarked
package dev.permittable.demo.web;

import org.jspecify.annotations.NullMarked;
