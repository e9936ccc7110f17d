package dev.permittable.acl.jpa.manual;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.HasPermissions;
import dev.permittable.acl.jpa.PermissionsLink;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
@Permittable(
    masks = {
      @Mask(route = "pages#show", everyone = ALLOW, deny = "role:banned"),
      @Mask(
          route = {"pages#edit", "pages#destroy"},
          everyone = DENY,
          allow = "role:editor",
          owner = "author"),
      @Mask(route = "pages#publish")
    })
public class Page implements HasPermissions {
  @Id @GeneratedValue Long id;
  @ManyToOne User author;

  private final transient PermissionsLink link = PermissionsLink.create();

  @Override
  public PermissionsLink permissionsLink() {
    return link;
  }
}
