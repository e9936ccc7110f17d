/** Annotations that filter the queries of Spring Data JPA repositories for the current actor. */
@NullMarked
package dev.permittable.acl.spring.data;

import org.jspecify.annotations.NullMarked;
