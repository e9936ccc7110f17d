package dev.permittable.acl.jpa.internal.hibernate;

import java.util.Map;
import org.hibernate.Version;
import org.hibernate.boot.registry.StandardServiceInitiator;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.engine.jdbc.mutation.internal.MutationExecutorServiceInitiator;
import org.hibernate.engine.jdbc.mutation.spi.MutationExecutorService;
import org.hibernate.service.spi.ServiceContributor;
import org.hibernate.service.spi.ServiceRegistryImplementor;

/**
 * Found by Hibernate's service loader; installs the {@link StatelessTracker} before version 7.2.
 */
public final class AclServiceContributor implements ServiceContributor {
  @Override
  public void contribute(StandardServiceRegistryBuilder registry) {
    if (Version.getVersionString().matches("(6\\.6|7\\.[01])\\..*")) {
      registry.addInitiator(
          new StandardServiceInitiator<MutationExecutorService>() {
            @Override
            public Class<MutationExecutorService> getServiceInitiated() {
              return MutationExecutorService.class;
            }

            @Override
            public MutationExecutorService initiateService(
                Map<String, Object> settings, ServiceRegistryImplementor services) {
              return new StatelessTracker(
                  MutationExecutorServiceInitiator.INSTANCE.initiateService(settings, services));
            }
          });
    }
  }
}
