package dev.permittable.acl.jpa.manual;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.PermittableEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
@Permittable(
    masks = {
      @Mask(route = "articles#show", everyone = ALLOW),
      @Mask(route = "articles#destroy", everyone = DENY, allow = "role:editor")
    })
public class Article extends PermittableEntity {
  @Id @GeneratedValue Long id;
}
