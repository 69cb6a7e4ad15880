/** The Laplace approximation, its optimiser and its standard errors. Nothing here knows of fish. */
@NullMarked
package hybrid.core.internal.engine;

import org.jspecify.annotations.NullMarked;
