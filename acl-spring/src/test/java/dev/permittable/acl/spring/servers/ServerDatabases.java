package dev.permittable.acl.spring.servers;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * Under {@code -Dtest.server=postgresql}, gives each application a database of its own on the
 * server of {@code -Dtest.postgresql.url}, and drops it when the JVM ends. Otherwise Boot starts
 * H2.
 */
public final class ServerDatabases
    implements ApplicationContextInitializer<ConfigurableApplicationContext>, ExecutionCondition {
  /** The name in properties, such as {@code postgresql}. */
  public static final String ENGINE = System.getProperty("test.server", "h2");

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    String only = System.getProperty("test.engines", "");
    return ENGINE.equals("h2") || only.isBlank() || List.of(only.split(",", -1)).contains(ENGINE)
        ? ConditionEvaluationResult.enabled(ENGINE)
        : ConditionEvaluationResult.disabled("test.engines leaves out " + ENGINE);
  }

  @Override
  public void initialize(ConfigurableApplicationContext context) {
    if (ENGINE.equals("h2")) {
      return;
    }
    // The tests of acl-jpa may be told to reach MariaDB through MySQL's driver.
    String server =
        System.getProperty("test." + ENGINE + ".url").replace("jdbc:mysql:", "jdbc:mariadb:");
    String name = "permittable_spring_" + UUID.randomUUID().toString().replace("-", "");
    JdbcTemplate admin = new JdbcTemplate(new DriverManagerDataSource(server));
    admin.execute("create database " + name);
    // Boot runs these after it has closed the applications.
    SpringApplication.getShutdownHandlers()
        .add(
            () ->
                admin.execute(
                    "drop database "
                        + name
                        + (ENGINE.equals("postgresql") ? " with (force)" : "")));
    Map<String, Object> settings =
        Map.of(
            "spring.datasource.url",
            server.replaceFirst("(//[^/?]*)/?[^?]*", "$1/" + name),
            "spring.datasource.hikari.minimum-idle",
            0,
            "spring.jpa.hibernate.ddl-auto",
            "create-only");
    context
        .getEnvironment()
        .getPropertySources()
        .addLast(new MapPropertySource("server", settings));
  }
}
