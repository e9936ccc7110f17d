package dev.permittable.acl.jpa.change.write;

import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.hasRole;
import static dev.permittable.acl.rule.Rules.not;
import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.UpdateTimestamp;

/** Projects and their tasks, with identity ids, auditing and memberships that are entities. */
final class Firm {
  static final String SEE = "projects#see";
  static final String WORK = "projects#work";
  static final String DROP = "projects#drop";

  /** Whom the callbacks name, as an auditor would. */
  static final Long AUDITOR = 9L;

  private Firm() {}

  static Setup setup() {
    return Setup.of(
        Employee.class,
        Badge.class,
        Project.class,
        Seat.class,
        Task.class,
        Bug.class,
        Step.class,
        Link.class);
  }

  @MappedSuperclass
  abstract static class Row {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String title;
  }

  @Entity(name = "Employee")
  @Permitted(roles = "badges.title")
  static class Employee extends Row {
    @OneToMany(mappedBy = "holder")
    Set<Badge> badges = new HashSet<>();
  }

  /** Gives its holder a role. */
  @Entity(name = "Badge")
  @Permittable(masks = @Mask(route = "badges#give", allow = "role:boss"))
  @Enforced(write = "badges#give")
  static class Badge extends Row {
    @ManyToOne(fetch = LAZY)
    Employee holder;
  }

  static class Projects implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on(WORK).allow(actorIs("seats.holder")).require(not(attribute("title").is("closed")));
    }
  }

  @Entity(name = "Project")
  @Permittable(
      policy = Projects.class,
      masks = {
        @Mask(route = SEE),
        @Mask(route = WORK, implies = SEE, owner = "owner"),
        @Mask(route = DROP, owner = "owner")
      })
  @Enforced(read = SEE, write = WORK, delete = DROP)
  static class Project extends Row {
    @ManyToOne(fetch = LAZY)
    Employee owner;

    @OneToMany(mappedBy = "project", cascade = ALL, orphanRemoval = true)
    Set<Seat> seats = new HashSet<>();

    @OneToMany(mappedBy = "project", cascade = ALL, orphanRemoval = true)
    Set<Task> tasks = new HashSet<>();

    /** Each is inserted with its key, before the flush. */
    @OneToMany(cascade = ALL, orphanRemoval = true)
    @JoinColumn(name = "project_id", nullable = false)
    Set<Step> steps = new HashSet<>();
  }

  @Entity(name = "Step")
  static class Step extends Row {}

  /** Lets its holder work on the project. */
  @Entity(name = "Seat")
  @Permittable(parent = "project")
  @Enforced(write = WORK)
  static class Seat extends Row {
    @ManyToOne(fetch = LAZY)
    Project project;

    @ManyToOne(fetch = LAZY)
    Employee holder;
  }

  static class Tasks implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on(WORK)
          .writable(Fields.only("title", "project", "owner", "tags", "state"))
          .writable(Fields.only("budget", "checker"), hasRole("boss"));
    }
  }

  @Entity(name = "Task")
  @SQLRestriction("state <> 'gone'")
  @Permittable(
      parent = "project",
      policy = Tasks.class,
      masks = {
        @Mask(route = SEE),
        @Mask(route = WORK, implies = SEE, owner = "owner"),
        @Mask(route = DROP, owner = "owner")
      })
  @Enforced(read = SEE, write = WORK, delete = DROP)
  static class Task extends Row {
    @ManyToOne(fetch = LAZY)
    Project project;

    @ManyToOne(fetch = LAZY)
    Employee owner;

    @ManyToOne(fetch = LAZY)
    Employee checker;

    String state = "open";
    int budget = 10;

    @ElementCollection Set<String> tags = new HashSet<>();

    @Version int version;
    @UpdateTimestamp Instant updated;
    Long auditor;
    int edits;
    transient Runnable onAudit = () -> {};

    @PrePersist
    @PreUpdate
    void audit() {
      auditor = AUDITOR;
      edits++;
      onAudit.run();
    }
  }

  /** Has a read route of its own, and inherits the others. */
  @Entity(name = "Bug")
  @Permittable(masks = @Mask(route = "bugs#see", allow = "role:boss"))
  @Enforced(read = "bugs#see")
  static class Bug extends Task {}

  /** Has no permissions. */
  @Entity(name = "Link")
  static class Link extends Row {
    @ManyToOne(fetch = LAZY)
    Task task;
  }
}
