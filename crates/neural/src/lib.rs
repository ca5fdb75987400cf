//! Small neural networks: multilayer perceptron, Hamming net and PNN.
