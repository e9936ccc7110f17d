package dev.permittable.compat.quarkus;

import dev.permittable.acl.Access;
import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.PermittableEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

/** Private to its author until it is shared. */
@Entity
@Permittable(masks = @Mask(route = Note.READ, everyone = Access.DENY, owner = "author"))
@Enforced(read = Note.READ, write = Note.READ)
public class Note extends PermittableEntity {
  public static final String READ = "notes#read";

  @Id @GeneratedValue public long id;
  public @Nullable String text;

  @ManyToOne public @Nullable Author author;
}
