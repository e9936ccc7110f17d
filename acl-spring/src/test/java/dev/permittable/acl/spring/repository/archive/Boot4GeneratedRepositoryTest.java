package dev.permittable.acl.spring.repository.archive;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.spring.data.Restricted;
import dev.permittable.acl.spring.repository.archive.Archive.Article;
import org.junit.jupiter.api.Test;
import org.springframework.data.jpa.repository.aot.AotRepositoryFragmentSupport;
import org.springframework.data.jpa.repository.query.QueryEnhancerSelector;
import org.springframework.data.projection.SpelAwareProxyProjectionFactory;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.core.support.DefaultRepositoryMetadata;
import org.springframework.data.repository.query.ValueExpressionDelegate;

class Boot4GeneratedRepositoryTest {
  @Restricted("articles#show")
  interface Counted extends Repository<Article, Long> {
    long countByTitle(String title);
  }

  /** What Spring Data writes ahead of time, as far as start-up looks at it. */
  public static class Generated extends AotRepositoryFragmentSupport {
    Generated() {
      super(
          QueryEnhancerSelector.DEFAULT_SELECTOR,
          new DefaultRepositoryMetadata(Counted.class),
          ValueExpressionDelegate.create(),
          new SpelAwareProxyProjectionFactory());
    }

    public long countByTitle(String title) {
      throw new AssertionError("It would count hidden rows");
    }
  }

  @Test
  void startUpAdvisesToGenerateNoneAndNotToEndTheFiltering() {
    assertThatThrownBy(() -> RestrictedStartUpTest.make(Counted.class, new Generated()))
        .rootCause()
        .hasMessageContaining("spring.aot.jpa.repositories.enabled=false")
        .hasMessageNotContaining("@Unrestricted");
  }
}
