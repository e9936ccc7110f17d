package dev.permittable.acl.jpa.decide.list;

import static dev.permittable.acl.Access.ALLOW;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.Test;

/** A parent that Hibernate no longer shows has no say, in checks and in lists alike. */
class HiddenParentTest extends InTransaction {
  private static final String VIEW = "books#view";

  @Entity(name = "Shelf")
  @SoftDelete
  @Permittable(parent = "parent", masks = @Mask(route = VIEW))
  static class Shelf {
    @Id Long id;
    @ManyToOne Shelf parent;
  }

  @Entity(name = "Book")
  @Permittable(parent = "shelf", masks = @Mask(route = VIEW))
  static class Book {
    @Id Long id;
    @ManyToOne Shelf shelf;
  }

  @Entity(name = "Crate")
  @SQLRestriction("archived = false")
  @Permittable(masks = @Mask(route = VIEW, everyone = ALLOW))
  static class Crate {
    @Id Long id = 1L;
    boolean archived;
  }

  @Entity(name = "Bottle")
  @Permittable(parent = "crate", masks = @Mask(route = VIEW))
  static class Bottle {
    @Id Long id = 1L;

    @ManyToOne(fetch = LAZY)
    Crate crate;
  }

  private final Subject carol = Subject.of("oidc", "carol");

  @Override
  protected Setup setup() {
    return Setup.of(Shelf.class, Book.class, Crate.class, Bottle.class);
  }

  @Test
  void aSoftDeletedParentSharesNothingUntilItIsRestored() {
    Shelf top = shelf(1, null);
    Shelf middle = shelf(2, top);
    Book onMiddle = book(1, middle);
    Book below = book(2, shelf(3, middle));
    Book onTop = book(3, top);
    acl.onAll(List.of(top, middle)).allow(VIEW, carol);
    commit();

    em.remove(em.find(Shelf.class, 2L));
    commit();
    assertAllowed(acl.as(carol), VIEW, Book.class, onTop);
    assertAllowed(acl.as(carol), VIEW, Shelf.class, top);

    em.createNativeQuery("update Shelf set deleted = false").executeUpdate();
    commit();
    assertAllowed(acl.as(carol), VIEW, Book.class, onTop, onMiddle, below);
  }

  @Test
  void aLazyParentBehindARestrictionSharesNothing() {
    Bottle bottle = new Bottle();
    bottle.crate = save(new Crate());
    save(bottle);
    assertAllowed(acl.as(carol), VIEW, Bottle.class, bottle);

    bottle.crate.archived = true;
    commit();

    assertAllowed(acl.as(carol), VIEW, Bottle.class);
  }

  private Shelf shelf(long id, Shelf parent) {
    Shelf shelf = new Shelf();
    shelf.id = id;
    shelf.parent = parent;
    return save(shelf);
  }

  private Book book(long id, Shelf shelf) {
    Book book = new Book();
    book.id = id;
    book.shelf = shelf;
    return save(book);
  }
}
