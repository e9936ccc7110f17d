package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.jpa.restrict.Bookshop.READ;

import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.restrict.Bookshop.Book;
import dev.permittable.acl.jpa.restrict.Bookshop.Display;
import dev.permittable.acl.jpa.restrict.Bookshop.Edition;
import dev.permittable.acl.jpa.restrict.Bookshop.Novel;
import dev.permittable.acl.jpa.restrict.Bookshop.Numbered;
import dev.permittable.acl.jpa.restrict.Bookshop.Reader;
import dev.permittable.acl.jpa.restrict.Bookshop.Review;
import dev.permittable.acl.jpa.restrict.Bookshop.Shelf;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Query;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;

/**
 * Books 1 to 4 on one shelf, each the prequel of the next and each with a review of the same id.
 * Ann may read 1 and 3; 2 is denied to her, and 4 is a novel of someone else's.
 */
abstract class StockedShop extends InTransaction {
  Reader ann;
  Actor actor;
  RestrictedEntityManager view;

  @Override
  protected Setup setup() {
    return Bookshop.setup();
  }

  @BeforeEach
  final void stock() {
    ann = numbered(new Reader(), 1);
    Shelf shelf = numbered(new Shelf(), 1);
    Book prequel = null;
    for (int id = 1; id <= 4; id++) {
      Book book = numbered(id < 3 ? new Book() : new Novel(), id);
      book.title = "Book " + id;
      book.pages = id * 100;
      book.shelf = shelf;
      book.prequel = prequel;
      book.owner = id == 3 ? ann : null;
      shelf.favourites.add(book);
      Review review = numbered(new Review(), id);
      review.book = book;
      review.stars = id;
      prequel = book;
    }
    acl.on(em.find(Book.class, 2L)).deny(READ, ann);
    commit();
    actor = acl.as(ann);
    view = actor.restrict(Book.class, READ);
  }

  final <T extends Numbered> T numbered(T entity, long id) {
    entity.id = id;
    return save(entity);
  }

  /** The rows as text, such as {@code #1/null} for an entity and a null. */
  static String text(Query query) {
    List<?> rows = query.getResultList();
    return rows.stream().map(StockedShop::row).collect(Collectors.joining(" "));
  }

  static String row(Object value) {
    if (value instanceof Object[] row) {
      return Arrays.stream(row).map(StockedShop::row).collect(Collectors.joining("/"));
    }
    if (value instanceof Edition edition) {
      return "#" + edition.id().serial();
    } else if (value instanceof Display display) {
      return display.height + ":" + row(display.pick);
    }
    return value instanceof Numbered entity ? "#" + entity.id() : String.valueOf(value);
  }
}
