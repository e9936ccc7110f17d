/** Controllers, DTOs and their mapper. Nothing here knows of permissions. */
@NullMarked
package dev.permittable.example.web;

import org.jspecify.annotations.NullMarked;
