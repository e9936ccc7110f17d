package dev.permittable.acl.jpa.decide.model;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;

/**
 * The entities of the random histories. Between them the masks allow, deny and stay silent by
 * default, name every kind of subject, and leave some routes to an ancestor or a subclass alone.
 * {@link WorldSource} gives each seed its own mapping of them.
 */
final class World {
  static final List<Class<?>> SUBJECTS = List.of(Person.class, Team.class);
  static final List<Class<?>> ITEMS =
      List.of(
          Space.class,
          Folder.class,
          Drive.class,
          Vault.class,
          Doc.class,
          Memo.class,
          Secret.class,
          Note.class,
          Card.class,
          Flyer.class,
          Topic.class);

  static final String VIEW = "items#view";
  static final String EDIT = "items#edit";
  static final String SHARE = "items#share";
  static final String PURGE = "items#purge";
  static final String MOVE = "folders#move";
  static final String AUDIT = "spaces#audit";
  static final String SIGN = "memos#sign";
  static final List<String> ROUTES = List.of(VIEW, EDIT, SHARE, PURGE, MOVE, AUDIT, SIGN);

  static final List<String> ROLES = List.of("admin", "editor", "Editor", "guest", "o'clock");
  static final String ANONYMOUS_ROLE = "guest";

  /** Only users may hold it. */
  static final String RESERVED_ROLE = "Editor";

  static final List<String> OUTSIDERS = List.of("oidc:alice", "oidc:Alice", "oidc:alice ");
  static final List<String> ACTIONS = List.of("reports#export", "sudo");
  static final Instant NOW = Instant.parse("2030-06-01T12:00:00Z");

  private World() {}

  enum Stage {
    OPEN,
    CLOSED {
      @Override
      public String toString() {
        return "a constant with a body";
      }
    }
  }

  @MappedSuperclass
  abstract static class Attributes {
    String status;
    Integer score;
    Boolean locked;
    Instant due;

    @Column(precision = 10, scale = 2)
    BigDecimal amount;

    Integer hidden;

    @Enumerated(EnumType.STRING)
    Stage stage;
  }

  @MappedSuperclass
  abstract static class Item extends Attributes {
    @ManyToOne(fetch = LAZY)
    Person owner;

    @ManyToOne(fetch = LAZY)
    Team team;

    @ManyToMany Set<Person> editors = new HashSet<>();
  }

  /** Deleting one makes the database delete its subject. */
  @Entity(name = "Sponsor")
  static class Sponsor {
    @Id @GeneratedValue UUID id;
  }

  @MappedSuperclass
  abstract static class Member extends Attributes {
    @ManyToOne(fetch = LAZY)
    @OnDelete(action = OnDeleteAction.CASCADE)
    Sponsor sponsor;

    /** The name of a role, which counts where the mapping says so. */
    String duty;
  }

  @Entity(name = "Person")
  @Permitted(
      name = "User",
      groups = {"teams", "home"})
  static class Person extends Member {
    @Id Long id;
    @ManyToMany Set<Team> teams = new HashSet<>();

    @ManyToOne(fetch = LAZY)
    Team home;
  }

  @Entity(name = "Team")
  @Permitted(groups = "division")
  static class Team extends Member {
    @Id Integer id;

    /** A business key, which is the id of another team. */
    @Column(unique = true)
    Integer code;

    @ManyToOne(fetch = LAZY)
    Team division;
  }

  @Entity(name = "Space")
  @Permittable(
      policy = RandomPolicy.OfSpace.class,
      masks = {
        @Mask(
            route = VIEW,
            everyone = ALLOW,
            deny = {"User:3", "role:guest"}),
        @Mask(
            route = EDIT,
            everyone = DENY,
            allow = {"User:1", "role:editor"},
            owner = "owner"),
        @Mask(route = SHARE, allow = "Team:1"),
        @Mask(route = MOVE, everyone = ALLOW),
        @Mask(route = AUDIT, allow = "role:admin", deny = "oidc:Alice")
      })
  static class Space extends Item {
    @Id String id;
  }

  @Entity(name = "Folder")
  @Permittable(
      parent = "parent",
      policy = RandomPolicy.OfFolder.class,
      masks = {
        @Mask(route = VIEW),
        @Mask(route = EDIT, owner = "owner"),
        @Mask(route = SHARE, everyone = DENY, allow = "role:Editor"),
        @Mask(route = MOVE, allow = "User:2", deny = "Team:2")
      })
  static class Folder extends Item {
    @Id UUID id;

    @ManyToOne(fetch = LAZY)
    Folder parent;
  }

  @Entity(name = "Drive")
  @Permittable(
      parent = "space",
      masks = {
        @Mask(route = EDIT, allow = "oidc:alice"),
        @Mask(route = PURGE, everyone = ALLOW, deny = "role:editor")
      })
  static class Drive extends Folder {
    @ManyToOne(fetch = LAZY)
    Space space;
  }

  @Entity(name = "Vault")
  @Permittable(
      policy = RandomPolicy.OfVault.class,
      masks = {
        @Mask(route = VIEW, everyone = DENY, allow = "role:admin"),
        @Mask(route = MOVE, everyone = ALLOW, deny = "User:2"),
        @Mask(route = SIGN, allow = "role:o'clock")
      })
  static class Vault extends Folder {}

  @Entity(name = "Doc")
  @Inheritance(strategy = InheritanceType.JOINED)
  @Permittable(
      parent = "folder",
      policy = RandomPolicy.OfDoc.class,
      masks = {
        @Mask(route = VIEW, everyone = ALLOW, allow = "User:4", deny = "Team:3"),
        @Mask(
            route = EDIT,
            owner = {"owner", "editors"}),
        @Mask(route = SHARE),
        @Mask(route = PURGE, everyone = DENY, allow = "User:1")
      })
  static class Doc extends Item {
    @Id Long id;

    @ManyToOne(fetch = LAZY)
    Folder folder;
  }

  @Entity(name = "Memo")
  @Permittable(
      policy = RandomPolicy.OfMemo.class,
      masks = {
        @Mask(route = VIEW),
        @Mask(route = SIGN, allow = "role:editor", deny = "role:Editor")
      })
  static class Memo extends Doc {}

  @Entity(name = "Secret")
  @Permittable(
      parent = "space",
      seed = false,
      masks = {
        @Mask(route = VIEW, everyone = DENY, allow = "Team:1", owner = "owner"),
        @Mask(route = EDIT, deny = "role:guest")
      })
  static class Secret extends Memo {
    @ManyToOne Space space;
  }

  @Embeddable
  record NoteId(String book, int page) implements Serializable {}

  @Entity(name = "Note")
  @Permittable(
      parent = "doc",
      seed = false,
      policy = RandomPolicy.OfNote.class,
      masks = {
        @Mask(route = VIEW, deny = "User:2"),
        @Mask(route = EDIT, everyone = DENY, owner = "owner"),
        @Mask(route = PURGE, allow = "role:admin"),
        @Mask(
            route = SHARE,
            everyone = ALLOW,
            deny = {"role:guest", "oidc:alice"})
      })
  static class Note extends Item {
    @EmbeddedId NoteId id;

    @ManyToOne(fetch = LAZY)
    Doc doc;
  }

  @Entity(name = "Card")
  @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
  @Permittable(
      policy = RandomPolicy.OfCard.class,
      masks = {
        @Mask(route = VIEW, everyone = ALLOW, deny = "role:guest"),
        @Mask(route = EDIT, everyone = DENY, owner = "owner"),
        @Mask(
            route = SHARE,
            everyone = DENY,
            allow = {"User:1", "role:editor"}),
        @Mask(route = PURGE)
      })
  static class Card extends Item {
    @Id Integer id;
  }

  @Entity(name = "Flyer")
  @Permittable(
      parent = "topic",
      masks = {@Mask(route = SHARE), @Mask(route = SIGN, everyone = ALLOW)})
  static class Flyer extends Card {
    @ManyToOne(fetch = LAZY)
    Topic topic;
  }

  @Entity(name = "Topic")
  @Permittable(
      parent = "parent",
      seed = false,
      policy = RandomPolicy.OfTopic.class,
      masks = {
        @Mask(route = {VIEW, SHARE}),
        @Mask(route = EDIT, owner = "editors"),
        @Mask(route = PURGE, allow = "role:admin", deny = "User:1"),
        @Mask(route = MOVE, everyone = ALLOW),
        @Mask(route = AUDIT, everyone = DENY)
      })
  static class Topic extends Item {
    @Id Long id;

    @ManyToOne(fetch = LAZY)
    Topic parent;
  }
}
