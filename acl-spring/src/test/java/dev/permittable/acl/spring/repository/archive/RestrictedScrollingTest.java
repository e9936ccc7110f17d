package dev.permittable.acl.spring.repository.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.querydsl.core.types.dsl.PathBuilder;
import dev.permittable.acl.spring.repository.archive.Archive.Article;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.repository.query.FluentQuery.FetchableFluentQuery;

class RestrictedScrollingTest extends InArchive {
  private static final ScrollPosition KEYSET = ScrollPosition.keyset();
  private static final Specification<Article> ANY = (root, query, builder) -> builder.conjunction();

  private Window<Article> scroll(String way, Sort sort, ScrollPosition from) {
    Function<FetchableFluentQuery<Article>, Window<Article>> fluent =
        query -> query.sortBy(sort).limit(2).sortBy(Sort.by("id")).scroll(from);
    return switch (way) {
      case "sort" -> searches.findTop2By(from, sort);
      case "pageable" -> searches.findBy(from, PageRequest.of(0, 2, sort));
      case "specification" -> searches.findBy(ANY, fluent);
      case "example" ->
          articles.findBy(
              Example.of(new Article(), ExampleMatcher.matching().withIgnorePaths("words")),
              fluent);
      default ->
          searches.findBy(
              new PathBuilder<>(Article.class, "archive_Article").get("id").isNotNull(), fluent);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"sort", "pageable", "specification", "example", "querydsl"})
  void aKeysetThroughTheRestrictedClassIsRefused(String way) {
    for (String path : List.of("source.title", "source.id", "source", "box.top.title")) {
      assertThatThrownBy(() -> scroll(way, Sort.by("words", path), KEYSET))
          .hasMessageContainingAll("keyset", '"' + path + '"', "scroll by offset");
    }
  }

  @Test
  void soIsOneInTheMethodsName() {
    assertThatThrownBy(() -> searches.findTop2ByOrderBySourceTitle(KEYSET))
        .hasMessageContainingAll("Searches.findTop2ByOrderBySourceTitle", "\"source.title\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sort", "specification", "example", "querydsl"})
  void anOffsetOrAnotherPathReachesEveryVisibleRow(String way) {
    Map.of("source.title", ScrollPosition.offset(), "box.id", KEYSET)
        .forEach(
            (path, start) -> {
              Sort sort = Sort.by(path, "words");
              Window<Article> first = scroll(way, sort, start);

              assertThat(ids(first)).containsExactly(1L, 3L);
              assertThat(ids(scroll(way, sort, first.positionAt(1)))).containsExactly(5L);
            });
  }

  @Test
  void anUnrestrictedMethodScrollsByAnyPath() {
    assertThat(ids(searches.findTop2ByIdGreaterThan(1, KEYSET, Sort.by("source.title"))))
        .containsExactly(2L, 3L);
  }
}
