package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.jpa.restrict.Bookshop.EDIT;
import static dev.permittable.acl.jpa.restrict.Bookshop.READ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.restrict.Bookshop.Book;
import dev.permittable.acl.jpa.restrict.Bookshop.Review;
import dev.permittable.acl.jpa.restrict.Bookshop.Shelf;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Query;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With the caches of results and plans on, which must never serve one actor another's rows. */
class QuerySettingsTest extends StockedShop {
  private static final String ALL = "from Book order by id";

  @Override
  protected Setup setup() {
    return super.setup()
        .cached()
        .with("hibernate.cache.use_query_cache", "true")
        .with("hibernate.criteria.copy_tree", "false")
        .with("hibernate.criteria.plan_cache_enabled", "true");
  }

  @Test
  void pagesAreFullAndCounted() {
    TypedQuery<Book> query = view.createQuery(ALL, Book.class).setFirstResult(1).setMaxResults(1);

    assertThat(text(query)).isEqualTo("#3");
    assertThat(query.getMaxResults()).isEqualTo(1);
    assertThat(query.unwrap(org.hibernate.query.Query.class).getResultCount()).isEqualTo(2);
  }

  @Test
  void aNamedQueryKeepsItsHintsAndLockMode() {
    Book thick =
        view.createNamedQuery("Book.thick", Book.class)
            .setParameter("pages", 100)
            .getSingleResult();

    assertThat(thick.id).isEqualTo(3);
    assertThat(em.unwrap(Session.class).isReadOnly(thick)).isTrue();
    em.clear();
    assertThat(view.createNamedQuery("Book.locked", Book.class).getResultList())
        .extracting(em::getLockMode)
        .containsExactly(LockModeType.OPTIMISTIC, LockModeType.OPTIMISTIC);
  }

  @Test
  void aLockModeReachesTheDatabase() {
    Query query =
        view.createQuery("select r from Review r where r.book.id < 3")
            .setLockMode(LockModeType.PESSIMISTIC_WRITE);

    assertThat(unit.statements(() -> assertThat(text(query)).isEqualTo("#1")))
        .anyMatch(sql -> sql.contains(" update"));
    assertThat(text(view.createQuery(ALL).setLockMode(LockModeType.PESSIMISTIC_WRITE)))
        .isEqualTo("#1 #3");
  }

  @Test
  void anEntityGraphLoadsWholeAssociationsBesideAFilteredJoin() {
    EntityGraph<Shelf> graph = view.createEntityGraph(Shelf.class);
    graph.addAttributeNodes("favourites");

    Shelf shelf =
        view.createQuery("select s from Shelf s left join s.favourites b", Shelf.class)
            .setHint("jakarta.persistence.fetchgraph", graph)
            .getResultList()
            .get(0);

    assertThat(org.hibernate.Hibernate.isInitialized(shelf.favourites)).isTrue();
    assertThat(shelf.favourites).hasSize(4);
  }

  @Test
  void aGraphThatWouldRepeatTheElementsOfAJoinedListIsRefused() {
    EntityGraph<Shelf> graph = view.createEntityGraph(Shelf.class);
    graph.addAttributeNodes("books");
    Query query =
        view.createQuery("select s from Shelf s join s.books b")
            .setHint("jakarta.persistence.loadgraph", graph);

    assertThatThrownBy(query::getResultList)
        .hasMessageContaining("joins the list books, which its graph also loads");

    EntityGraph<Shelf> ofSection = view.createEntityGraph(Shelf.class);
    ofSection.addSubgraph("section").addAttributeNodes("books");
    assertThat(
            view.createQuery("select s from Shelf s join s.books b", Shelf.class)
                .setHint("jakarta.persistence.loadgraph", ofSection)
                .getResultList())
        .isNotEmpty();
  }

  @Test
  void aFilteredJoinNeverEmptiesAnAssociationOfALoadedEntity() {
    EntityGraph<Review> graph = view.createEntityGraph(Review.class);
    graph.addAttributeNodes("book");
    for (Query query :
        List.of(
            view.createQuery("select r from Review r left join fetch r.book b where b.id is null"),
            view.createQuery("select r from Review r left join r.book b where b.id is null"),
            view.createQuery("select r from Review r left join r.book b where b.id is null")
                .setHint("jakarta.persistence.loadgraph", graph))) {
      em.clear();
      List<?> reviews = query.getResultList();
      assertThat(reviews)
          .extracting(review -> ((Review) review).book.id())
          .containsExactlyInAnyOrder(2L, 4L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"select count(*) from Book", "select size(s.books) from Shelf s"})
  void noCacheCarriesAnAnswerFromOneActorToAnother(String count) {
    EntityManager editing = actor.restrict(Book.class, EDIT);
    EntityManager anonymous = acl.anonymous().restrict(Book.class, EDIT);

    assertThat(Stream.of(em, view, editing, anonymous, view, em))
        .map(each -> text(each.createQuery(count).setHint("org.hibernate.cacheable", true)))
        .containsExactly("4", "2", "1", "0", "2", "4");
  }

  @Test
  void aQueryThatIsKeptFollowsTheActorsRights() {
    Query kept = view.createQuery(ALL).setHint("org.hibernate.cacheable", true);
    give(ann, "critic");
    acl.on(em.find(Book.class, 4L)).allow(READ, Subject.role("critic"));
    assertThat(text(kept)).isEqualTo("#1 #3 #4");

    roles.unassign(ann, "critic");
    assertThat(text(kept)).isEqualTo("#1 #3");

    commit();
    acl.on(em.find(Book.class, 1L)).deny(READ, ann);
    assertThat(text(kept)).isEqualTo("#3");
  }

  @Test
  void aJoinThatIsAddedAfterTheQueryWasMadeIsFilteredToo() {
    CriteriaQuery<Review> reviews = view.getCriteriaBuilder().createQuery(Review.class);
    Root<Review> review = reviews.from(Review.class);
    TypedQuery<Review> query = view.createQuery(reviews.select(review));
    review.join("book");

    assertThat(query.getResultList()).extracting(Review::id).containsExactlyInAnyOrder(1L, 3L);
  }

  @Test
  void aQueryOfOtherClassesSendsWhatThePlainOneDoes() {
    assertThat(unit.statements(() -> text(view.createQuery("select stars from Review"))))
        .isEqualTo(unit.statements(() -> text(em.createQuery("select stars from Review"))));
  }
}
