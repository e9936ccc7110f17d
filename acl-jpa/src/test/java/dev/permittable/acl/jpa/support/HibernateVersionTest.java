package dev.permittable.acl.jpa.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.jpa.Acl;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.Method;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.ZoneId;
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

  @Test
  void theRunOnHibernate6HasItsOwnDriversAndZone() throws SQLException {
    String driver = System.getProperty("test.mariadb.driver");
    assumeTrue(driver != null, "only that run names a driver");

    assertThat(
            DriverManager.getDriver("jdbc:mariadb://127.0.0.1/")
                .getClass()
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath())
        .endsWith(driver + ".jar");
    assertThat(ZoneId.systemDefault().getRules().isFixedOffset()).isFalse();
  }
}
