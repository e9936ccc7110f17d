package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.PermittableEntity;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

/** Entities whose every attribute that a decision needs is lazy once they are enhanced. */
public final class Archive {
  private Archive() {}

  @Entity(name = "Clerk")
  @Permitted(groups = "deputyOf")
  public static class Clerk {
    @Id Long id;

    @Basic(fetch = FetchType.LAZY)
    Integer clearance;

    @ManyToOne(fetch = FetchType.LAZY)
    Clerk deputyOf;
  }

  @Entity(name = "Cabinet")
  @Permittable(masks = @Mask(route = SHOW, owner = "keeper"))
  public static class Cabinet extends PermittableEntity {
    @Id Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    Clerk keeper;
  }

  @Entity(name = "Dossier")
  @Permittable(
      parent = "cabinet",
      policy = Secrecy.class,
      masks = {@Mask(route = SHOW), @Mask(route = EDIT, everyone = ALLOW)})
  public static class Dossier extends PermittableEntity {
    @Id @GeneratedValue Long id;

    @Basic(fetch = FetchType.LAZY)
    Boolean locked;

    @Basic(fetch = FetchType.LAZY)
    Integer secrecy;

    @ManyToOne(fetch = FetchType.LAZY)
    Cabinet cabinet;
  }

  public static class Secrecy implements Policy {
    @Override
    public void define(Policy.Routes routes) {
      // An unloaded attribute read as null would pass this rule.
      routes.on(EDIT).require(Rules.not(Rules.attribute("locked").is(true)));
      routes.on(SHOW).allow(Rules.attribute("secrecy").atMost(Rules.actorAttribute("clearance")));
    }
  }
}
