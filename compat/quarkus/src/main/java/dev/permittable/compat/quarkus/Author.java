package dev.permittable.compat.quarkus;

import dev.permittable.acl.Permitted;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import org.hibernate.annotations.SoftDelete;

/** Someone who writes and reads notes. */
@Entity
@SoftDelete
@Permitted
public class Author {
  @Id @GeneratedValue public long id;
}
