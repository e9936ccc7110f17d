/** Notes that their authors can share, on Quarkus. */
@NullMarked
package dev.permittable.compat.quarkus;

import org.jspecify.annotations.NullMarked;
