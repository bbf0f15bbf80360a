function mpc = village
%VILLAGE  A made-up case with one of everything:  1 =T= 2 == 3 -- 4,  2 -/- 4 open,  5 isolated
mpc.version = '2';
mpc.baseMVA = 20/2;
mpc.bus = [ %% loads in kVA
	1	3	0	0	0	0	1	1	0	110	1	1	1
	2	1	0	0	0	0.5	1	1	0	20	1	1.1	0.9;
	3	1	2000	0	0.01	0	1	1	0	20	1	1.1	0.9;
	4,1,500,0,0,0,1,1,0,2 * 10,1,1.05,0.95;
	5	4	900	0	0	0	1	1	0	20	1	1.1	0.9;
];
mpc.gen = [
	1	0	0	10	-10	1.02	100	1	10	0;
	4	0.3	-0.1	Inf	-Inf	1	100	1	10	0;
];
mpc.branch = [ %% ohms at 20 kV
	1	2	0.1	2	0	25	0	0	0.975	150	1	-360	360;
	2	3	0.8	0.6	0.004	0	0	0	0	0	1	-360	360;
	3	2	0.8	0.6	0.004	0	0	0	0	0	1	-360	360;
	3	4	1e-10	1E-10	0	5	0	0	0	0	1	-360	360;
	2	4	1	1	0	0	0	0	0	0	0	-360	360;
];
mpc.bus_name = { 'grid'; 'it''s % no comment'; 'c'; 'd'; 'e' };
%{
mpc.baseMVA = 1;
%}
[PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
    VA, BASE_KV] = idx_bus;
[F_BUS, T_BUS, BR_R, BR_X] = idx_brch;
ohms = mpc.bus(2, BASE_KV)^2 / mpc.baseMVA;
mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R, BR_X]) / ohms;
pf = 0.8;
mpc.bus(:, QD) = mpc.bus(:, PD) * sin(acos(pf)) / 1e3;
mpc.bus(:, PD) = mpc.bus(:, PD) .* pf / 1e3;
