package dev.permittable.acl.jpa.change.write.random;

import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.not;
import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import java.util.HashSet;
import java.util.Set;

/** The entities of the random edits. {@link Layout} rewrites this source for each seed. */
public final class Office {
  static final String READ = "items#read";
  static final String MAKE = "items#make";
  static final String EDIT = "items#edit";
  static final String DROP = "items#drop";
  static final String SHARE = "items#share";

  private Office() {}

  /** Nothing in a locked folder can be made or changed by way of it. */
  public static class Locks implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on(MAKE, EDIT).require(not(attribute("grade").is(3)));
    }
  }

  /** Only its owner grades a document, or names its reviewer. */
  public static class Grades implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on(MAKE, EDIT)
          .writable(Fields.allExcept("grade", "reviewer"))
          .writable(Fields.only("grade", "reviewer"), actorIs("owner"));
    }
  }

  /** A tag names a row whichever id it gets. */
  @MappedSuperclass
  public abstract static class Tagged implements Item {
    @Id @GeneratedValue Long id;

    @Column(updatable = false)
    String tag;

    String title;
    Integer grade;

    @ManyToOne(fetch = LAZY)
    Person owner;

    /** A callback's doing, which needs no right. */
    Integer touches;

    @PrePersist
    @PreUpdate
    void touch() {
      touches = touches == null ? 1 : touches + 1;
    }

    @Override
    public Long id() {
      return id;
    }

    @Override
    public String tag() {
      return tag;
    }

    @Override
    public Object get(String attribute) {
      return switch (attribute) {
        case "id" -> id;
        case "tag" -> tag;
        case "title" -> title;
        case "grade" -> grade;
        case "owner" -> owner;
        case "touches" -> touches;
        default -> null;
      };
    }

    @Override
    public void set(String attribute, Object value) {
      switch (attribute) {
        case "id" -> id = (Long) value;
        case "tag" -> tag = (String) value;
        case "title" -> title = (String) value;
        case "grade" -> grade = (Integer) value;
        case "owner" -> owner = (Person) value;
        case "touches" -> touches = (Integer) value;
        default -> throw new IllegalArgumentException(attribute);
      }
    }
  }

  /** Not enforced, though it stores who keeps a folder. */
  @Entity(name = "Person")
  @Permitted
  public static class Person implements Item {
    @Id Long id;

    @ManyToMany
    @JoinTable(
        name = "keeps",
        joinColumns = @JoinColumn(name = "source"),
        inverseJoinColumns = @JoinColumn(name = "target"))
    Set<Folder> keeps = new HashSet<>();

    @Override
    public Long id() {
      return id;
    }

    @Override
    public String tag() {
      return "Person" + id;
    }

    @Override
    public Object get(String attribute) {
      return keeps;
    }

    @Override
    @SuppressWarnings("unchecked")
    public void set(String attribute, Object value) {
      keeps = (Set<Folder>) value;
    }
  }

  /** A tree. */
  @Entity(name = "Folder")
  @Permittable(
      parent = "parent",
      policy = Locks.class,
      masks = {
        @Mask(
            route = {READ, EDIT},
            owner = {"owner", "keepers"}),
        @Mask(
            route = {MAKE, DROP, SHARE},
            owner = "owner")
      })
  @Enforced(read = READ, write = EDIT, create = MAKE, delete = DROP)
  public static class Folder extends Tagged {
    @ManyToOne(fetch = LAZY)
    Folder parent;

    @ManyToMany(mappedBy = "keeps")
    Set<Person> keepers = new HashSet<>();

    @OneToMany(mappedBy = "parent", cascade = ALL)
    Set<Doc> docs = new HashSet<>();

    @Override
    public Object get(String attribute) {
      return switch (attribute) {
        case "parent" -> parent;
        case "docs" -> docs;
        default -> super.get(attribute);
      };
    }

    @Override
    @SuppressWarnings("unchecked")
    public void set(String attribute, Object value) {
      switch (attribute) {
        case "parent" -> parent = (Folder) value;
        case "docs" -> docs = (Set<Doc>) value;
        default -> super.set(attribute, value);
      }
    }
  }

  /** A child, whose key the layouts write in four ways. */
  @Entity(name = "Doc")
  @Permittable(
      parent = "parent",
      policy = Grades.class,
      masks = {
        @Mask(
            route = {READ, EDIT},
            owner = {"owner", "editors"}),
        @Mask(
            route = {MAKE, DROP, SHARE},
            owner = "owner")
      })
  @Enforced(read = READ, write = EDIT, create = MAKE, delete = DROP)
  public static class Doc extends Tagged {
    @ManyToOne(fetch = LAZY)
    @JoinColumn(name = "parent_id")
    Folder parent;

    @jakarta.persistence.Transient Long parentId;

    @ManyToOne(fetch = LAZY)
    Person reviewer;

    @ManyToMany
    @JoinTable(
        name = "editors",
        joinColumns = @JoinColumn(name = "source"),
        inverseJoinColumns = @JoinColumn(name = "target"))
    Set<Person> editors = new HashSet<>();

    @ManyToMany
    @JoinTable(
        name = "labels",
        joinColumns = @JoinColumn(name = "source"),
        inverseJoinColumns = @JoinColumn(name = "target"))
    Set<Label> labels = new HashSet<>();

    @ElementCollection
    @CollectionTable(name = "notes", joinColumns = @JoinColumn(name = "source"))
    @Column(name = "target")
    Set<String> notes = new HashSet<>();

    @Override
    public Object get(String attribute) {
      return switch (attribute) {
        case "parent" -> parent;
        case "parentId" -> parentId;
        case "reviewer" -> reviewer;
        case "editors" -> editors;
        case "labels" -> labels;
        case "notes" -> notes;
        default -> super.get(attribute);
      };
    }

    @Override
    @SuppressWarnings("unchecked")
    public void set(String attribute, Object value) {
      switch (attribute) {
        case "parent" -> parent = (Folder) value;
        case "parentId" -> parentId = (Long) value;
        case "reviewer" -> reviewer = (Person) value;
        case "editors" -> editors = (Set<Person>) value;
        case "labels" -> labels = (Set<Label>) value;
        case "notes" -> notes = (Set<String>) value;
        default -> super.set(attribute, value);
      }
    }
  }

  /** Inherits all. */
  @Entity(name = "Memo")
  public static class Memo extends Doc {}

  /** Has no parent, and one route for every write. */
  @Entity(name = "Label")
  @Permittable(
      masks =
          @Mask(
              route = {READ, EDIT},
              owner = "owner"))
  @Enforced(read = READ, write = EDIT)
  public static class Label extends Tagged {}

  /** Has no permissions, and refers to an entity that has. */
  @Entity(name = "Pin")
  public static class Pin extends Tagged {
    @ManyToOne(fetch = LAZY)
    Doc doc;

    @Override
    public Object get(String attribute) {
      return attribute.equals("doc") ? doc : super.get(attribute);
    }

    @Override
    public void set(String attribute, Object value) {
      if (attribute.equals("doc")) {
        doc = (Doc) value;
      } else {
        super.set(attribute, value);
      }
    }
  }
}
