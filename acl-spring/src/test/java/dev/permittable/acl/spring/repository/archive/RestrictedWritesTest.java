package dev.permittable.acl.spring.repository.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.spring.repository.archive.Archive.Article;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestrictedWritesTest extends InArchive {
  private static final List<String> HIDDEN = List.of("Title 2", "Title 4", "Title 6");

  @BeforeEach
  void untie() {
    samples.write(() -> em.createQuery("update Article set source = null").executeUpdate());
  }

  @Test
  void saveStoresNewAndVisibleRowsButOverwritesNoHiddenOne() {
    for (long id : List.of(1L, 7L)) {
      articles.save(titled(id, "Saved"));
    }

    assertThatThrownBy(() -> articles.save(titled(2, "Saved")))
        .isInstanceOf(ForbiddenException.class);
    assertThat(storedTitles()).startsWith("Saved", "Title 2").endsWith("Title 6", "Saved");
  }

  @Test
  void deletingAHiddenRowByIdOrByACopyDoesNothing() {
    articles.deleteById(4L);
    articles.delete(titled(4, "Copy"));
    articles.deleteAllByIdInBatch(List.of(1L, 4L));
    articles.deleteAllInBatch(List.of(titled(3, "Copy"), titled(4, "Copy")));
    articles.deleteById(5L);

    assertThat(storedTitles()).isEqualTo(HIDDEN);
  }

  @Test
  void deletingAHiddenEntityThatWasLoadedElsewhereIsForbidden() {
    assertThatThrownBy(() -> samples.write(() -> articles.delete(em.find(Article.class, 4L))))
        .isInstanceOf(ForbiddenException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"one by one", "in a batch", "derived"})
  void deletingAllLeavesTheHiddenRows(String how) {
    switch (how) {
      case "one by one" -> articles.deleteAll();
      case "in a batch" -> articles.deleteAllInBatch();
      default -> assertThat(searches.deleteByWordsGreaterThan(0)).isEqualTo(3);
    }

    assertThat(storedTitles()).isEqualTo(HIDDEN);
  }

  @Test
  void aModifyingQueryChangesOnlyVisibleRows() {
    assertThat(searches.empty(List.of(1L, 2L, 3L))).isEqualTo(2);
    assertThat(em.find(Article.class, 2L).words).isEqualTo(200);
  }

  private static Article titled(long id, String title) {
    Article article = new Article();
    article.id = id;
    article.title = title;
    return article;
  }
}
