/**
 * The lower end of the bridge to Hibernate: what its metamodel says about classes, attributes, ids
 * and rows. Not API.
 */
@NullMarked
package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import org.jspecify.annotations.NullMarked;
