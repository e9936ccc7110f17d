package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.jpa.restrict.Bookshop.READ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.restrict.Bookshop.Book;
import dev.permittable.acl.jpa.restrict.Bookshop.Novel;
import dev.permittable.acl.jpa.restrict.Bookshop.Review;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Query;
import java.util.List;
import java.util.Map;
import org.hibernate.Session;
import org.junit.jupiter.api.Test;

class SingleRowsTest extends StockedShop {
  @Test
  void findGivesOnlyWhatIsAllowedThoughTheContextHoldsMore() {
    assertThat(view.find(Book.class, 1L)).isSameAs(em.find(Book.class, 1L));
    assertThat(em.find(Book.class, 2L)).isNotNull();
    assertThat(view.find(Book.class, 2L)).isNull();
    assertThat(view.find(Book.class, 4L, Map.of())).isNull();
    assertThat(view.find(Book.class, 99L)).isNull();
    assertThat(view.find(Review.class, 2L)).isNotNull();
  }

  @Test
  void aHiddenRowIsNotLocked() {
    assertThat(view.find(Book.class, 1L, LockModeType.PESSIMISTIC_FORCE_INCREMENT)).isNotNull();
    assertThat(view.find(Book.class, 2L, LockModeType.PESSIMISTIC_FORCE_INCREMENT)).isNull();

    assertThat(text(em.createQuery("select version from Book where id < 3 order by id")))
        .isEqualTo("2 1");
  }

  @Test
  void aReferenceToAHiddenRowFailsLikeOneToNoRow() {
    assertThat(view.getReference(Book.class, 1L).id()).isEqualTo(1);
    for (long id : List.of(2L, 99L)) {
      assertThatThrownBy(() -> view.getReference(Book.class, id))
          .isInstanceOf(EntityNotFoundException.class)
          .hasMessage("There is no Book with the id \"" + id + "\"");
    }
  }

  @Test
  void aCopyCannotOverwriteAHiddenRowEvenIfItNamesItsOwner() {
    Novel copy = unit.call(other -> other.find(Novel.class, 4L));
    copy.owner = ann;

    assertThatThrownBy(() -> view.merge(copy)).isInstanceOf(ForbiddenException.class);

    commit();
    assertThat(em.find(Novel.class, 4L).owner).isNull();
  }

  @Test
  void visibleAndNewRowsAreWrittenAsAlways() {
    Book copy = unit.call(other -> other.find(Book.class, 1L));
    copy.title = "Changed";
    Book fresh = new Book();
    fresh.id = 5L;
    fresh.title = "New";

    view.merge(copy);
    view.persist(fresh);
    view.remove(view.find(Review.class, 2L));

    assertThat(text(view.createQuery("select title from Book order by id")))
        .isEqualTo("Changed Book 3 New");
    assertThat(em.find(Review.class, 2L)).isNull();
  }

  @Test
  void aHiddenEntityFromElsewhereIsNotTouched() {
    Book hidden = em.getReference(Book.class, 4L);

    assertThatThrownBy(() -> view.remove(hidden)).isInstanceOf(ForbiddenException.class);
    assertThatThrownBy(() -> view.refresh(hidden)).isInstanceOf(ForbiddenException.class);
    assertThatThrownBy(() -> view.lock(hidden, LockModeType.PESSIMISTIC_WRITE))
        .isInstanceOf(ForbiddenException.class);
  }

  @Test
  void noWayLeadsFromTheViewToPlainSql() {
    Query query = view.createQuery("from Book");
    assertThat(
            List.<Runnable>of(
                () -> view.createNativeQuery("select title from Book"),
                () -> view.createNamedQuery("Book.raw"),
                () -> view.createStoredProcedureQuery("books"),
                () -> view.createNamedStoredProcedureQuery("books")))
        .allSatisfy(call -> assertThatThrownBy(call::run).hasMessageContaining("is native SQL"));
    assertThat(
            List.<Runnable>of(
                () -> view.unwrap(Session.class),
                () -> query.unwrap(org.hibernate.query.hql.spi.SqmQueryImplementor.class),
                () -> query.unwrap(org.hibernate.query.Query.class).getSession()))
        .allSatisfy(
            call ->
                assertThatThrownBy(call::run)
                    .hasMessageContaining("call it on the plain entity manager"));
    assertThat(view.getDelegate()).isSameAs(view);
    assertThat(view.unwrap(EntityManager.class)).isSameAs(view);
  }

  @Test
  void aClassWithoutPermissionsCannotBeRestricted() {
    assertThatThrownBy(() -> actor.restrict(Review.class, READ))
        .hasMessageContaining("@Permittable");
  }

  @Test
  void aRouteThatNothingDeclaresHidesEveryRow() {
    EntityManager misspelt = actor.restrict(Book.class, "books#raed");

    assertThat(text(misspelt.createQuery("from Book"))).isEmpty();
    assertThat(misspelt.find(Book.class, 1L)).isNull();
  }
}
