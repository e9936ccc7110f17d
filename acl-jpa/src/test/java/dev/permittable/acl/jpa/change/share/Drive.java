package dev.permittable.acl.jpa.change.share;

import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.now;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.SoftDelete;

/** Folders and files with levels, and people in teams. */
public final class Drive {
  public static final String READ = "docs#read";
  public static final String WRITE = "docs#write";
  public static final String SHARE = "acl#share";
  public static final String MANAGE = "acl#manage";

  private Drive() {}

  @Entity(name = "Crew")
  @Permitted
  public static class Crew {
    @Id public long id;
  }

  @Entity(name = "Mate")
  @Permitted(groups = "crews")
  public static class Mate {
    @Id public long id;
    @ManyToMany public Set<Crew> crews = new HashSet<>();
  }

  @Entity(name = "Shelf")
  @Permittable(
      parent = "parent",
      masks = {
        @Mask(route = WRITE, implies = READ),
        @Mask(route = SHARE),
        @Mask(route = MANAGE, implies = WRITE, owner = "owner")
      })
  public static class Shelf {
    @Id public long id;

    @ManyToOne(fetch = LAZY)
    public Shelf parent;

    @ManyToOne(fetch = LAZY)
    public Mate owner;
  }

  /** Its author may pass it on for a day. The auditor reads it, and an intern does not write it. */
  public static class Fresh implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on(READ, SHARE)
          .allow(all(actorIs("author"), attribute("made").atLeast(now(Duration.ofDays(-1)))));
    }
  }

  @Entity(name = "Paper")
  @SoftDelete
  @Permittable(
      parent = "shelf",
      policy = Fresh.class,
      masks = {
        @Mask(route = READ, allow = "oidc:auditor"),
        @Mask(route = WRITE, implies = READ, deny = "role:intern"),
        @Mask(route = SHARE)
      })
  public static class Paper {
    @Id public long id;
    public Instant made;

    @ManyToOne(fetch = LAZY)
    public Shelf shelf;

    @ManyToOne(fetch = LAZY)
    public Mate author;
  }

  public static Class<?>[] classes() {
    return new Class<?>[] {Crew.class, Mate.class, Shelf.class, Paper.class};
  }

  public static Shelf shelf(long id, Shelf parent) {
    Shelf shelf = new Shelf();
    shelf.id = id;
    shelf.parent = parent;
    return shelf;
  }

  public static Mate mate(long id, Crew... crews) {
    Mate mate = new Mate();
    mate.id = id;
    mate.crews.addAll(List.of(crews));
    return mate;
  }
}
