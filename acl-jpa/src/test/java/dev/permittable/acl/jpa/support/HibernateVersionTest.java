package dev.permittable.acl.jpa.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.jpa.Acl;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.Method;
import org.hibernate.Version;
import org.junit.jupiter.api.Test;

class HibernateVersionTest {
  private final String expected = System.getProperty("test.hibernate.version");

  @Test
  void theSuiteRunsOnTheHibernateAndJpaThatTheBuildAskedFor() {
    assumeTrue(expected != null, "only Maven says which version it meant");
    assertThat(Version.getVersionString()).isEqualTo(expected);
    var jpaMethods =
        assertThat(EntityManagerFactory.class.getMethods()).extracting(Method::getName);
    if (expected.startsWith("6.")) {
      jpaMethods.doesNotContain("runInTransaction");
      assertThat(Acl.class.getProtectionDomain().getCodeSource().getLocation().getPath())
          .endsWith(".jar");
    } else {
      jpaMethods.contains("runInTransaction");
    }
  }
}
