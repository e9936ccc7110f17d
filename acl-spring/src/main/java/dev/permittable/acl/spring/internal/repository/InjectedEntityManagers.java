package dev.permittable.acl.spring.internal.repository;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.internal.setup.EnforcedUnits;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import jakarta.persistence.SynchronizationType;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.orm.jpa.EntityManagerProxy;
import org.springframework.orm.jpa.ExtendedEntityManagerCreator;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.util.ReflectionUtils;

/**
 * Gives beans {@code acl.enforced()} wherever Spring would give them an entity manager of an
 * enforced unit.
 */
public final class InjectedEntityManagers implements BeanPostProcessor {
  private final ConfigurableListableBeanFactory beans;

  public InjectedEntityManagers(ConfigurableListableBeanFactory beans) {
    this.beans = beans;
  }

  /**
   * The shared entity manager is a bean, which constructors, {@code @Autowired} and repositories
   * get.
   */
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    return bean instanceof EntityManagerProxy shared ? enforced(shared) : bean;
  }

  /**
   * Comes after Spring's own processor, or the code that it has generated ahead of time, and before
   * any {@code @PostConstruct}.
   */
  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (AnnotationUtils.isCandidateClass(bean.getClass(), PersistenceContext.class)) {
      try {
        ReflectionUtils.doWithFields(
            bean.getClass(),
            field -> replace(bean, field),
            field -> field.isAnnotationPresent(PersistenceContext.class));
        ReflectionUtils.doWithMethods(
            bean.getClass(), setter -> repeat(bean, setter), setter -> isInjected(setter, name));
      } catch (IllegalStateException failure) {
        // Spring passes over a class whose members name an absent library, too.
        if (!(failure.getCause() instanceof LinkageError)) {
          throw failure;
        }
      }
    }
    return bean;
  }

  /** A value in the bean's definition takes the place of the annotation's. */
  private boolean isInjected(Method setter, String bean) {
    if (!setter.isAnnotationPresent(PersistenceContext.class) || setter.isBridge()) {
      return false;
    }
    PropertyDescriptor property = BeanUtils.findPropertyForMethod(setter);
    return property == null
        || !beans.containsBeanDefinition(bean)
        || !beans.getMergedBeanDefinition(bean).getPropertyValues().contains(property.getName());
  }

  private static void replace(Object bean, Field field) {
    ReflectionUtils.makeAccessible(field);
    if (ReflectionUtils.getField(field, bean) instanceof EntityManagerProxy given) {
      ReflectionUtils.setField(field, bean, fitting(enforced(given), field.getType(), field));
    }
  }

  /** The method may have handed the plain one on, as to a {@code JPAQueryFactory}. */
  private void repeat(Object bean, Method setter) {
    PersistenceContext declared = setter.getAnnotation(PersistenceContext.class);
    EntityManagerFactory factory =
        EntityManagerFactoryUtils.findEntityManagerFactory(beans, declared.unitName());
    if (EnforcedUnits.hasEnforced(factory)) {
      Map<String, Object> properties = new HashMap<>();
      Arrays.stream(declared.properties())
          .forEach(property -> properties.put(property.name(), property.value()));
      boolean synchronised = declared.synchronization() == SynchronizationType.SYNCHRONIZED;
      EntityManager plain =
          declared.type() == PersistenceContextType.EXTENDED
              ? ExtendedEntityManagerCreator.createContainerManagedEntityManager(
                  factory, properties, synchronised)
              : SharedEntityManagerCreator.createSharedEntityManager(
                  factory, properties, synchronised);
      ReflectionUtils.makeAccessible(setter);
      ReflectionUtils.invokeMethod(
          setter, bean, fitting(enforced(plain), setter.getParameterTypes()[0], setter));
    }
  }

  private static EntityManager fitting(EntityManager made, Class<?> wanted, Member place) {
    if (!wanted.isInstance(made)) {
      throw new IllegalStateException(
          place.getDeclaringClass().getSimpleName()
              + '.'
              + place.getName()
              + " asks for a "
              + wanted.getSimpleName()
              + ", which would pass the enforced classes by; ask for an EntityManager, and unwrap it where you mean that");
    }
    return made;
  }

  private static EntityManager enforced(EntityManager plain) {
    return EnforcedUnits.hasEnforced(plain.getEntityManagerFactory())
        ? Acl.of(plain).enforced()
        : plain;
  }
}
