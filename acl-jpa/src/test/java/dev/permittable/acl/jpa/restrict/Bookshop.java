package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.Access.ALLOW;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rule;
import dev.permittable.acl.rule.Rules;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.QueryHint;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A mapping with every way to reach a restricted class. */
final class Bookshop {
  static final String READ = "books#read";
  static final String EDIT = "books#edit";
  static final String BROWSE = "shelves#browse";

  private Bookshop() {}

  static Setup setup() {
    return Setup.of(
            Reader.class,
            Shelf.class,
            Book.class,
            Novel.class,
            Atlas.class,
            Review.class,
            Cover.class,
            Edition.class,
            Reprint.class)
        .with("permittable.actor", (Supplier<Object>) () -> Acl.SYSTEM);
  }

  /** Whoever holds the role {@code no-pages} reads all but that attribute, and so on. */
  private static void hideByRole(Policy.RouteRules route, String... attributes) {
    Rule[] roles =
        Stream.of(attributes).map(name -> Rules.hasRole("no-" + name)).toArray(Rule[]::new);
    route.readable(Fields.allExcept(), Rules.not(Rules.any(roles)));
    IntStream.range(0, roles.length)
        .forEach(i -> route.readable(Fields.allExcept(attributes[i]), roles[i]));
  }

  static class Books implements Policy {
    @Override
    public void define(Routes routes) {
      hideByRole(routes.on(READ), "pages", "marks", "prequel");
    }
  }

  static class Editions implements Policy {
    @Override
    public void define(Routes routes) {
      hideByRole(routes.on(READ), "copies", "basis");
    }
  }

  static class Shelves implements Policy {
    @Override
    public void define(Routes routes) {
      hideByRole(routes.on(BROWSE), "display", "favourites");
    }
  }

  @MappedSuperclass
  abstract static class Numbered {
    @Id Long id;

    Long id() {
      return id;
    }
  }

  @Entity(name = "Reader")
  @Permitted
  static class Reader extends Numbered {}

  @Entity(name = "Shelf")
  @Enforced(read = BROWSE)
  @Permittable(
      policy = Shelves.class,
      parent = "section",
      masks = @Mask(route = BROWSE, everyone = ALLOW))
  static class Shelf extends Numbered {
    String name;

    @ManyToOne(fetch = FetchType.LAZY)
    Shelf section;

    @OneToMany(mappedBy = "shelf")
    List<Book> books = new ArrayList<>();

    @ManyToMany
    @JoinTable(name = "favourites")
    Set<Book> favourites = new HashSet<>();

    @ManyToMany
    @JoinTable(name = "slots")
    @MapKeyColumn(name = "slot")
    Map<Integer, Book> slots = new HashMap<>();

    @Embedded Display display = new Display();
    @ElementCollection List<Display> windows = new ArrayList<>();
  }

  @Embeddable
  static class Display {
    Integer height = 1;

    @ManyToOne(fetch = FetchType.LAZY)
    Book pick;
  }

  @Entity(name = "Book")
  @Inheritance(strategy = InheritanceType.JOINED)
  @Enforced(read = READ)
  @Permittable(
      policy = Books.class,
      masks = {@Mask(route = READ, everyone = ALLOW), @Mask(route = EDIT, owner = "owner")})
  @NamedQuery(
      name = "Book.thick",
      query = "select b from Book b where b.pages > :pages order by b.id",
      hints = @QueryHint(name = "org.hibernate.readOnly", value = "true"))
  @NamedQuery(
      name = "Book.locked",
      query = "select b from Book b order by b.id",
      lockMode = LockModeType.OPTIMISTIC)
  @NamedNativeQuery(name = "Book.raw", query = "select title from Book")
  static class Book extends Numbered {
    String title;
    Integer pages;
    @Version int version;

    @Column(unique = true)
    Integer isbn;

    @ManyToOne(fetch = FetchType.LAZY)
    Reader owner;

    @ManyToOne(fetch = FetchType.LAZY)
    Shelf shelf;

    @ManyToOne(fetch = FetchType.LAZY)
    Book prequel;

    @OneToMany(mappedBy = "prequel")
    Set<Book> sequels = new HashSet<>();

    @OneToMany(mappedBy = "book")
    Set<Review> reviews = new HashSet<>();

    @OneToOne(fetch = FetchType.LAZY)
    Cover cover;

    @OneToMany(mappedBy = "book")
    Set<Edition> editions = new HashSet<>();

    @ElementCollection Set<String> tags = new HashSet<>();
    @ElementCollection List<Integer> marks = new ArrayList<>();
  }

  @Entity(name = "Novel")
  @Permittable(masks = @Mask(route = READ, owner = "owner"))
  static class Novel extends Book {
    Integer chapters;
  }

  @Entity(name = "Atlas")
  static class Atlas extends Book {}

  @Embeddable
  record Imprint(Long serial, Integer press) implements Serializable {}

  /** Unlike a book, it has a composite key, one table for its hierarchy, and a parent. */
  @Entity(name = "Edition")
  @Enforced(read = READ)
  @Permittable(policy = Editions.class, parent = "book", masks = @Mask(route = READ))
  static class Edition {
    @EmbeddedId Imprint id;
    Integer copies;
    @Version int version;

    @ManyToOne(fetch = FetchType.LAZY)
    Book book;

    @ManyToOne(fetch = FetchType.LAZY)
    Edition basis;

    @ElementCollection
    @OrderColumn(name = "place")
    List<Integer> errata = new ArrayList<>();

    Imprint id() {
      return id;
    }
  }

  @Entity(name = "Reprint")
  static class Reprint extends Edition {}

  @Entity(name = "Review")
  static class Review extends Numbered {
    Integer stars;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "cited_isbn", referencedColumnName = "isbn")
    Book cited;

    @ManyToOne(fetch = FetchType.LAZY)
    Edition edition;

    @ManyToOne(fetch = FetchType.LAZY)
    Book book;
  }

  @Entity(name = "Cover")
  static class Cover extends Numbered {
    Integer width;

    @OneToOne(mappedBy = "cover")
    Book book;
  }
}
