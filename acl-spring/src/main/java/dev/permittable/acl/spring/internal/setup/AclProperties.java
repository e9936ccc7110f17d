package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.spring.guard.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.core.env.Environment;

/** The settings under {@code permittable}. A misspelt key stops start-up. */
public record AclProperties(
    // The conditions read this key; it is here to be known.
    @DefaultValue("true") boolean enabled,
    @DefaultValue SubjectSettings subject,
    @DefaultValue List<RoleSettings> roles,
    @DefaultValue List<ActionSettings> actions,
    @DefaultValue GuardSettings guards,
    @Nullable String unregisteredActions,
    @Nullable String undeclaredRoutes,
    @Nullable String enforcement,
    @Nullable String hiddenLoads,
    @Nullable String policy,
    // Only the test framework reads this key.
    @DefaultValue("false") boolean testsAsSystem,
    @Nullable Boolean history,
    @DefaultValue List<String> subjectTypes,
    // The admin pages and the JSON API read their own keys; this only makes them known.
    @DefaultValue Map<String, Object> admin,
    @DefaultValue Map<String, Object> api) {
  private static final String PREFIX = "permittable";

  public static AclProperties of(Environment environment) {
    // Source by source: bound together, a list that a profile replaces counts as unknown keys.
    for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
      BindHandler strict =
          new NoUnboundElementsBindHandler(BindHandler.DEFAULT, new UnboundElementsSourceFilter());
      new Binder(source).bindOrCreate(PREFIX, Bindable.of(AclProperties.class), strict);
    }
    return Binder.get(environment).bindOrCreate(PREFIX, AclProperties.class);
  }

  /** Whether the key is one of these settings or lies under one, however it is spelt. */
  static boolean binds(String key) {
    ConfigurationPropertyName name = ConfigurationPropertyName.adapt(key, '.');
    return Arrays.stream(AclProperties.class.getRecordComponents())
        .map(setting -> ConfigurationPropertyName.adapt(PREFIX + '.' + setting.getName(), '.'))
        .anyMatch(setting -> setting.equals(name) || setting.isAncestorOf(name));
  }

  /** How a signed-in user becomes a subject. */
  public record SubjectSettings(
      @Nullable String type, @Nullable String attribute, @Nullable String rolePrefix) {}

  /** A list item and not a map entry, because Boot drops characters from the keys of a map. */
  public record RoleSettings(
      @DefaultValue("") String name,
      @DefaultValue("") String description,
      @DefaultValue List<String> actions,
      @DefaultValue List<String> grantable,
      @DefaultValue List<String> includes) {}

  /** An application-wide action that no mask declares. */
  public record ActionSettings(
      @DefaultValue("") String name, @DefaultValue("") String description) {}

  /** Which controllers are guarded without saying so, and what their guards do by default. */
  public record GuardSettings(
      @DefaultValue List<String> packages,
      @DefaultValue("true") boolean checkBodies,
      @DefaultValue("FORBIDDEN") Refusal.Answer onRefusal) {}
}
