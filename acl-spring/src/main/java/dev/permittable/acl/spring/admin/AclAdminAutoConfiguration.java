package dev.permittable.acl.spring.admin;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.admin.AdminProperties;
import dev.permittable.acl.spring.internal.admin.AdminRoutes;
import dev.permittable.acl.spring.internal.admin.page.ActionsPage;
import dev.permittable.acl.spring.internal.admin.page.AdminPage;
import dev.permittable.acl.spring.internal.admin.page.EntitiesPage;
import dev.permittable.acl.spring.internal.admin.page.EntityPage;
import dev.permittable.acl.spring.internal.admin.page.HistoryPage;
import dev.permittable.acl.spring.internal.admin.page.RolePage;
import dev.permittable.acl.spring.internal.admin.page.RolesPage;
import dev.permittable.acl.spring.internal.admin.page.SubjectPage;
import dev.permittable.acl.spring.internal.admin.page.SubjectsPage;
import dev.permittable.acl.spring.internal.admin.page.WhyPage;
import dev.permittable.acl.spring.internal.admin.part.EntityNames;
import dev.permittable.acl.spring.internal.admin.part.SubjectDirectory;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.ModuleSwitch;
import dev.permittable.acl.spring.internal.setup.PersistenceUnitSettings;
import jakarta.persistence.EntityManagerFactory;
import java.util.Map;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * Serves the admin pages when {@code permittable.admin.enabled} is true. Spring Boot applies it; it
 * is public only so that it can be named in an exclusion. It has no state.
 */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(RouterFunction.class)
@ConditionalOnProperty(name = "permittable.admin.enabled", havingValue = "true")
@Conditional(ModuleSwitch.On.class)
@EnableConfigurationProperties(AdminProperties.class)
public final class AclAdminAutoConfiguration {
  AclAdminAutoConfiguration() {}

  @Bean
  RouterFunction<ServerResponse> aclAdminPages(
      AdminProperties properties,
      Acl acl,
      CurrentActor currentActor,
      EntityManagerFactory factory,
      Database database) {
    EntityNames rows = new EntityNames(factory, properties.nameAttributes());
    SubjectDirectory directory =
        new SubjectDirectory(acl, rows, PersistenceUnitSettings.subjectTypesOf(factory));
    Map<String, AdminPage> pages =
        Map.of(
            "",
            new EntitiesPage(acl, rows),
            "/entity",
            new EntityPage(acl, directory),
            "/why",
            new WhyPage(acl, directory),
            "/subjects",
            new SubjectsPage(directory),
            "/subject",
            new SubjectPage(acl, directory),
            "/roles",
            new RolesPage(acl),
            "/role",
            new RolePage(acl, directory),
            "/actions",
            new ActionsPage(acl),
            "/history",
            new HistoryPage(acl, directory));
    return new AdminRoutes(
            properties.path(), currentActor, database, PersistenceUnitSettings.clockOf(factory))
        .serving(pages);
  }
}
