package dev.permittable.acl.spring.repository.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.querydsl.core.types.dsl.PathBuilder;
import dev.permittable.acl.spring.AclSpecifications;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.repository.archive.Archive.Article;
import dev.permittable.acl.spring.repository.archive.Archive.Mostly;
import dev.permittable.acl.spring.repository.archive.Archive.Status;
import dev.permittable.acl.spring.repository.archive.Archive.Summary;
import dev.permittable.acl.spring.repository.archive.Archive.Titled;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Tuple;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.security.core.context.SecurityContextHolder;

class RestrictedReadsTest extends InArchive {
  private static final Sort BY_ID = Sort.by("id");
  private static final Pageable TWO = PageRequest.of(0, 2, BY_ID);
  private static final Specification<Article> ANY = (root, query, builder) -> builder.conjunction();

  private static void assertFirstOfTwoPages(Page<Article> page) {
    assertThat(ids(page)).containsExactly(1L, 3L);
    assertThat(page.getTotalElements()).isEqualTo(3);
  }

  @Test
  void inheritedMethodsPassOverHiddenRows() {
    assertThat(ids(articles.findAll(BY_ID))).containsExactly(1L, 3L, 5L);
    assertFirstOfTwoPages(articles.findAll(TWO));
    assertThat(articles.findById(1L)).isPresent();
    assertThat(articles.findById(2L)).isEmpty();
    assertThat(ids(articles.findAllById(List.of(1L, 2L)))).containsExactly(1L);
    assertThat(articles.existsById(1L)).isTrue();
    assertThat(articles.existsById(2L)).isFalse();
    assertThat(articles.count()).isEqualTo(3);
    assertThatThrownBy(() -> articles.getReferenceById(2L))
        .hasMessageContaining("no Article with the id");
  }

  @Test
  void eachCallIsForWhoeverIsSignedInThen() {
    assertThat(articles.count()).isEqualTo(3);
    SecurityContextHolder.clearContext();
    assertThat(articles.count()).isEqualTo(6);
    assertThat(articles.findByStatus(Status.DRAFT)).isEmpty();
  }

  @Test
  void aViewOfTheSharedEntityManagerWorksOutsideATransactionAndClosesItsSessions() {
    Statistics sessions = em.getEntityManagerFactory().unwrap(SessionFactory.class).getStatistics();
    sessions.setStatisticsEnabled(true);
    EntityManager view =
        CONTEXT.getBean(CurrentActor.class).get().restrict(Article.class, "articles#show");

    List<Tuple> rows =
        view.createQuery("select a.id as id from Article a where a.words > :least", Tuple.class)
            .setParameter("least", 100)
            .getResultList();

    assertThat(rows).extracting(row -> row.get("id")).containsExactlyInAnyOrder(3L, 5L);
    assertThat(view.find(Article.class, 2L)).isNull();
    assertThat(sessions.getSessionCloseCount())
        .isPositive()
        .isEqualTo(sessions.getSessionOpenCount());
  }

  @Test
  void aMethodsOwnAnnotationWins() {
    assertThat(ids(articles.findByStatus(Status.DRAFT))).containsExactly(3L);
    assertThat(articles.existsBySlug("slug-2")).isTrue();
    assertThat(searches.rawCount()).isEqualTo(6);
    assertThat(searches.rawTitles()).hasSize(6);
    assertThat(searches.tally()).isEqualTo(6);
    assertThat(CONTEXT.getBean(Mostly.class).count()).isEqualTo(6);
    assertThat(CONTEXT.getBean(Mostly.class).countByWordsGreaterThan(0)).isEqualTo(1);
  }

  @Test
  void theAnnotationOfADefaultMethodGoesForWhatItCalls() {
    assertThat(searches.everything()).hasSize(3);
    assertThat(ids(searches.editable())).containsExactly(3L);
    assertThat(searches.reallyEverything()).hasSize(6);
    assertThat(searches.findAll()).hasSize(3);
  }

  @Test
  void derivedQueriesAreFiltered() {
    assertFirstOfTwoPages(articles.findByTitleContaining("Title", TWO));
    assertThat(searches.countByWordsLessThan(500)).isEqualTo(2);
    assertThat(searches.existsByTitle("Title 2")).isFalse();
    Slice<Article> slice = searches.findByWordsGreaterThan(100, TWO);
    assertThat(ids(slice)).containsExactly(3L, 5L);
    assertThat(slice.hasNext()).isFalse();
  }

  @Test
  void aHiddenEntityAtTheEndOfAPathCountsAsNone() {
    assertThat(searches.findBySourceId(2)).isEmpty();
    assertThat(ids(searches.findBySourceIsNullOrderById())).containsExactly(1L, 3L, 5L);
    assertThat(ids(searches.findBySourceTitleOrTitle("Title 2", "Title 5"))).containsExactly(5L);
    assertThat(ids(articles.findAll(Sort.by("source.words").descending().and(BY_ID))))
        .containsExactly(1L, 3L, 5L);
  }

  @Test
  void declaredQueriesAreFilteredWithTheirCounts() {
    assertFirstOfTwoPages(searches.search("itle", 0, TWO));
    assertFirstOfTwoPages(searches.withAuthors(TWO));
    assertFirstOfTwoPages(searches.longerThan(0, PageRequest.of(0, 2)));
  }

  @Test
  void projectionsAreFiltered() {
    List<String> titles = List.of("Title 1", "Title 3", "Title 5");
    assertThat(searches.titles()).map(Titled::getTitle).isEqualTo(titles);
    assertThat(searches.findByOrderById(Titled.class)).map(Titled::getTitle).isEqualTo(titles);
    assertThat(searches.findByOrderById(Summary.class)).map(Summary::title).isEqualTo(titles);
  }

  @Test
  void windowsScrollOverVisibleRows() {
    for (ScrollPosition start : List.of(ScrollPosition.keyset(), ScrollPosition.offset())) {
      Window<Article> first = searches.findTop2ByOrderByWordsAsc(start);
      Window<Article> second = searches.findTop2ByOrderByWordsAsc(first.positionAt(1));

      assertThat(ids(first)).containsExactly(1L, 3L);
      assertThat(ids(second)).containsExactly(5L);
      assertThat(second.hasNext()).isFalse();
    }
  }

  @Test
  void streamsAreFiltered() {
    samples.write(
        () -> {
          try (Stream<Article> all = searches.streamByOrderById()) {
            assertThat(all.map(Article::getId)).containsExactly(1L, 3L, 5L);
          }
        });
  }

  @Test
  void locksAndEntityGraphsKeepWorking() {
    assertThat(Hibernate.isInitialized(searches.findById(3L).orElseThrow().author)).isTrue();
    assertThat(searches.findById(2L)).isEmpty();
    assertThat(searches.findByBoxIdOrderById(1).get(1).author.username).isEqualTo("ann");
  }

  @Test
  void specificationsAreFiltered() {
    assertFirstOfTwoPages(searches.findAll(ANY, TWO));
    assertThat(searches.count(ANY)).isEqualTo(3);
    Specification<Article> editable = CONTEXT.getBean(AclSpecifications.class).can("articles#edit");
    assertThat(ids(searches.findAll(editable))).containsExactly(3L);
  }

  @Test
  void fluentQueriesAreFiltered() {
    assertFirstOfTwoPages(searches.findBy(ANY, query -> query.page(TWO)));
    List<Titled> titles = searches.findBy(ANY, query -> query.as(Titled.class).all());
    Window<Article> window =
        searches.findBy(ANY, query -> query.sortBy(BY_ID).limit(2).scroll(ScrollPosition.keyset()));

    assertThat(titles).hasSize(3);
    assertThat(ids(window)).containsExactly(1L, 3L);
  }

  @Test
  void aFluentQueryThatOutlivesItsCallIsRefused() {
    Supplier<List<Article>> later =
        searches.<Article, Supplier<List<Article>>>findBy(ANY, query -> query::all);

    assertThatThrownBy(later::get).hasMessageContaining("after its method had returned");
  }

  @Test
  void examplesAreFiltered() {
    Example<Article> drafts =
        Example.of(new Article(), ExampleMatcher.matching().withIgnorePaths("words"));

    assertFirstOfTwoPages(articles.findAll(drafts, TWO));
    assertThat(articles.count(drafts)).isEqualTo(3);
  }

  @Test
  void querydslIsFiltered() {
    PathBuilder<Article> article = new PathBuilder<>(Article.class, "archive_Article");
    com.querydsl.core.types.Predicate titled = article.getString("title").startsWith("Title");

    assertFirstOfTwoPages(searches.findAll(titled, TWO));
    assertThat(searches.exists(article.getString("title").eq("Title 2"))).isFalse();
    assertFirstOfTwoPages(searches.findBy(titled, query -> query.page(TWO)));
  }

  @Test
  void aSpecificationThatCannotBeFilteredIsRefusedWithItsMethod() {
    Specification<Article> halfFilling =
        (root, query, builder) -> {
          root.fetch("box").fetch("articles");
          return builder.conjunction();
        };

    assertThatThrownBy(() -> searches.findAll(halfFilling))
        .hasMessageContainingAll(
            "Searches.findAll", "Article.box.articles half filled", "@Unrestricted");
  }
}
